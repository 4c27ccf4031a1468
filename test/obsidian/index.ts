export { bundlePlugin } from "./bundle-plugin";
export type { Options } from "./device";
export { type Obsidian, startObsidian } from "./start";
