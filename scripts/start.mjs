// `npm start` runs the demo. `npm start -- archive <folder>` runs the real command.
import { bundleTool } from "./bundle-tool.mjs";

await import("../esbuild.config.mjs");

if (process.argv.length > 2) {
	// npm runs scripts in the package's folder, but the user's paths are relative to their own.
	process.chdir(process.env.INIT_CWD ?? ".");
	await import("../dist/cli.js");
} else {
	await bundleTool("test/simulator/preload.ts", "preload");
	await import(await bundleTool("test/demo.ts", "demo"));
}
