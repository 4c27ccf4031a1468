import { execFileSync } from "node:child_process";
import { bundleTool } from "../../scripts/bundle-tool.mjs";

/** The tests run what ships, so it is built before them. */
export default async function build() {
	execFileSync(process.execPath, ["esbuild.config.mjs"], { stdio: "inherit" });
	await bundleTool("test/simulator/preload.ts", "preload");
}
