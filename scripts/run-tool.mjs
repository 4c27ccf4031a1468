// Builds the product, then runs the TypeScript tool that the first argument names.
import { bundleTool } from "./bundle-tool.mjs";

await import("../esbuild.config.mjs");
const [entry] = process.argv.splice(2, 1);
await import(await bundleTool(entry, entry.replace(/\W/g, "-")));
