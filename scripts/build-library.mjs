import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { build, transform } from "esbuild";
import typescript from "typescript";
import { bundleUndici } from "./bundle-undici.mjs";
import { licenceComment } from "./licences.mjs";

const modulesIn = (folder) =>
	readdirSync(new URL(`../src/${folder}`, import.meta.url)).map(
		(file) => `${folder}/${file.replace(".ts", "")}`,
	);

/** These only re-export. They stay as they are, so that a user's bundler can drop what is unused. */
const BARRELS = ["index", "library/providers"];
const PARTS = [
	...[
		"archive-folder",
		"archive-text",
		"check-folder",
		"create-archive",
		"errors",
		"find-links",
	].map((name) => `library/${name}`),
	...modulesIn("library/providers"),
];
const TYPES = ["library/types", ...modulesIn("library/types")];

const source = (name) => readFileSync(`src/${name}.ts`, "utf8");
const withExtensions = (code) => code.replace(/from "(\.[^"]+)"/g, 'from "$1.js"');

function write(path, text) {
	mkdirSync(dirname(path), { recursive: true });
	writeFileSync(path, text);
}

/** ES modules with their types. Code that parts share goes into chunks, and nothing needs installing. */
export async function buildLibrary() {
	const { metafile } = await build({
		entryPoints: PARTS.map((name) => `src/${name}.ts`),
		outbase: "src",
		outdir: "dist",
		chunkNames: "chunks/[hash]",
		bundle: true,
		splitting: true,
		platform: "node",
		target: "node20",
		format: "esm",
		plugins: [bundleUndici],
		metafile: true,
		legalComments: "none",
		logLevel: "warning",
	});
	for (const name of BARRELS) {
		write(
			`dist/${name}.js`,
			withExtensions((await transform(source(name), { loader: "ts" })).code),
		);
	}
	for (const name of [...BARRELS, ...PARTS, ...TYPES]) {
		write(
			`dist/${name}.d.ts`,
			withExtensions(typescript.transpileDeclaration(source(name), {}).outputText),
		);
	}
	write("dist/licences.txt", licenceComment(metafile));
}
