import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

/** Lets a bundled module still find the files that lie beside its source. */
const keepLocations = {
	name: "keep-locations",
	setup: (builder) =>
		builder.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
			loader: "ts",
			contents: readFileSync(path, "utf8")
				.replaceAll("import.meta.url", JSON.stringify(pathToFileURL(path).href))
				.replaceAll("import.meta.dirname", JSON.stringify(dirname(path))),
		})),
};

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
		plugins: [keepLocations],
		logLevel: "warning",
	});
	return output.href;
}
