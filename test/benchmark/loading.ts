import { readFileSync } from "node:fs";
import { launchObsidian } from "../obsidian/browser";
import { Simulator } from "../simulator";
import { median, report } from "./report";

const ROUNDS = 21;

/**
 * A plugin that loads the next of the bundles at each start, and records how long compiling it, running it
 * and `onload` took. A new comment each time keeps Chromium from reusing what it has compiled.
 */
const timingPlugin = (bundles: string[]) => `
	const times = (document.body.loadTimes ??= []);
	const bundle = ${JSON.stringify(bundles)}[times.length % ${bundles.length}];
	const source = "(function () {" + bundle + "\\n})() // " + times.length;
	const start = performance.now();
	eval(source);
	const evaluating = performance.now() - start;
	module.exports = class extends module.exports.default {
		async onload() {
			const start = performance.now();
			await super.onload();
			times.push(evaluating + performance.now() - start);
		}
	};`;

/** `release` is the path of the last release's `main.js`. */
export async function benchLoading(release?: string) {
	const bundles = ["main.js", ...(release ? [release] : [])].map((path) =>
		readFileSync(path, "utf8"),
	);
	const kilobytes = Buffer.byteLength(bundles[0]) / 1000;
	report("main.js", `${kilobytes.toFixed(0)} kB`, "1,200 kB", kilobytes < 1200);

	const obsidian = await launchObsidian({
		bundle: timingPlugin(bundles),
		files: {},
		http: new Simulator().http,
	});
	try {
		for (let start = 1; start < ROUNDS * bundles.length; start++) await obsidian.restart();
		const times: number[] = await obsidian.page.evaluate("document.body.loadTimes");
		const [ours, theirs] = bundles.map((_, which) =>
			times.filter((_, index) => index % bundles.length === which),
		);
		const figure = `${median(ours).toFixed(1)} ms`;
		if (!theirs)
			return console.log(`Loading the plugin: ${figure}. --release compares it with a release.`);
		const ratio = median(ours.map((time, round) => time / theirs[round]));
		report(
			"Loading main.js and onload",
			`${figure}, ${ratio.toFixed(2)} times the release's ${median(theirs).toFixed(1)} ms`,
			"1.5 times",
			ratio <= 1.5,
		);
	} finally {
		await obsidian.close();
	}
}
