import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildLibrary } from "./scripts/build-library.mjs";
import { licenceComment } from "./scripts/licences.mjs";

const NODE = { platform: "node", target: "node20", format: "esm" };

const BUNDLES = [
	{
		entryPoints: ["src/main.ts"],
		outfile: "main.js",
		format: "cjs",
		target: "es2022",
		minify: true,
		alias: { "linkify-it": "./scripts/no-linkify.mjs" },
		// Obsidian provides its modules through `require` only.
		supported: { "dynamic-import": false },
		charset: "utf8",
		external: ["obsidian", "@codemirror/state", "@codemirror/view"],
	},
	{
		...NODE,
		entryPoints: ["src/cli/main.mts"],
		outfile: "dist/cli.js",
		minifyWhitespace: true,
		minifySyntax: true,
		lineLimit: 200,
		// commander is CommonJS, and needs a `require` for Node's own modules.
		banner: {
			js: '#!/usr/bin/env node\nimport { createRequire } from "node:module";\nconst require = createRequire(import.meta.url);',
		},
	},
];

process.chdir(dirname(fileURLToPath(import.meta.url)));
rmSync("dist", { recursive: true, force: true });
await buildLibrary();

for (const options of BUNDLES) {
	const { metafile, outputFiles } = await build({
		...options,
		bundle: true,
		write: false,
		metafile: true,
		legalComments: "none",
		logLevel: "warning",
	});
	const code = outputFiles[0].text + licenceComment(metafile);
	mkdirSync(dirname(options.outfile), { recursive: true });
	writeFileSync(options.outfile, code, { mode: code.startsWith("#!") ? 0o755 : 0o644 });
}
