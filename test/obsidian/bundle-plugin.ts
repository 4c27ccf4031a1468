import { execFileSync } from "node:child_process";

const EXTERNAL = ["obsidian", "@codemirror/state", "@codemirror/view"];

/** Runs in another process, because esbuild refuses to load under jsdom. */
const BUILD = `
	const { outputFiles } = require("esbuild").buildSync(JSON.parse(process.argv[1]));
	process.stdout.write(outputFiles[0].text);`;

/** Builds an entry file the way a plugin ships, and returns the text of its `main.js`. */
export function bundlePlugin(entry: string) {
	const options = {
		entryPoints: [entry],
		bundle: true,
		minify: true,
		write: false,
		format: "cjs",
		target: "es2022",
		external: EXTERNAL,
	};
	return execFileSync(process.execPath, ["--eval", BUILD, JSON.stringify(options)], {
		encoding: "utf8",
		maxBuffer: Infinity,
	});
}
