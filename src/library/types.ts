export type * from "./types/archiving";
export type * from "./types/checking";
export type * from "./types/client";
export type * from "./types/links";
export type { CustomProvider, CustomSnapshot, Provider } from "./types/provider";
export type * from "./types/snapshot";
