export { archiveFolder } from "./library/archive-folder";
export { archiveText } from "./library/archive-text";
export { checkFolder } from "./library/check-folder";
export { createArchive } from "./library/create-archive";
export { ArchiveError, type ErrorKind, UnsupportedError } from "./library/errors";
export { findLinks } from "./library/find-links";
export * as providers from "./library/providers";
export type * from "./library/types";
