import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildLibrary } from "./scripts/build-library.mjs";
import { bundleUndici } from "./scripts/bundle-undici.mjs";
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
		entryPoints: { cli: "src/cli/main.mts" },
		outdir: "dist",
		// What only a request needs goes into files of its own, which other commands never read.
		splitting: true,
		chunkNames: "cli/[hash]",
		minifyWhitespace: true,
		minifySyntax: true,
		lineLimit: 200,
		plugins: [bundleUndici],
		// commander is CommonJS, and needs a `require` for Node's own modules.
		banner: {
			js: '#!/usr/bin/env node\nimport { createRequire } from "node:module";\nconst require = createRequire(import.meta.url);',
		},
	},
];

process.chdir(dirname(fileURLToPath(import.meta.url)));
rmSync("dist", { recursive: true, force: true });
await buildLibrary();

// Obsidian loads one style sheet. Its parts go in the order of their names, so `base` comes first.
const STYLES = "src/plugin/styles";
const sheets = readdirSync(STYLES)
	.map((file) => basename(file, ".css"))
	.sort();
writeFileSync(
	"styles.css",
	sheets.map((name) => readFileSync(`${STYLES}/${name}.css`, "utf8")).join("\n"),
);

for (const options of BUNDLES) {
	const { metafile, outputFiles } = await build({
		...options,
		bundle: true,
		write: false,
		metafile: true,
		legalComments: "none",
		logLevel: "warning",
	});
	for (const [index, { path, text }] of outputFiles.entries()) {
		const isEntry = index === 0;
		const code = isEntry ? text + licenceComment(metafile) : text;
		mkdirSync(dirname(path), { recursive: true });
		writeFileSync(path, code, { mode: isEntry && code.startsWith("#!") ? 0o755 : 0o644 });
	}
}
