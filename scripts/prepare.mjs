// npm runs this before it packs or installs Everlink. A global install from git, which is how
// pre-commit gets its hook, comes here without the packages that the build needs.
import { existsSync } from "node:fs";

if (!existsSync(new URL("../node_modules/esbuild", import.meta.url)))
	await import("./ensure-installed.mjs");
await import("../esbuild.config.mjs");
