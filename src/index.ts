export { archiveFolder } from "./library/archive-folder";
export { createArchive } from "./library/create-archive";
export { ArchiveError, UnsupportedError } from "./library/errors";
export { findLinks } from "./library/find-links";
export * as providers from "./library/providers";
export type * from "./library/types";
