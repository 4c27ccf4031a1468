import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** Bundles one of the TypeScript tools under test/ so that Node can run it. Returns its file URL. */
export async function bundleTool(entry, name) {
	const output = new URL(`../.cache/${name}.mjs`, import.meta.url);
	await build({
		entryPoints: [fileURLToPath(new URL(`../${entry}`, import.meta.url))],
		outfile: fileURLToPath(output),
		bundle: true,
		packages: "external",
		platform: "node",
		format: "esm",
		logLevel: "warning",
	});
	return output.href;
}
