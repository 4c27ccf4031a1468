import { readFileSync } from "node:fs";
import { launchObsidian } from "../obsidian/browser";
import { Simulator } from "../simulator";
import { generatedVault } from "./generated-vault";
import { report } from "./report";

/** Runs in the page: the longest time that a timer had to wait, until `selector` appears. */
function longestGapUntil(selector: string) {
	return new Promise<number>((resolve) => {
		let [last, longest] = [performance.now(), 0];
		const beat = () => {
			longest = Math.max(longest, performance.now() - last);
			last = performance.now();
			if (document.querySelector(selector)) resolve(longest);
			else setTimeout(beat);
		};
		setTimeout(beat);
	});
}

/** Runs in the page: the longest that a jump in the list takes to draw and lay out. */
function slowestScroll() {
	const list = document.querySelector(".everlink-list");
	const times = Array.from({ length: 50 }, (_, step) => {
		const start = performance.now();
		list.scrollTop = (list.scrollHeight * step) / 50;
		list.dispatchEvent(new Event("scroll"));
		list.getBoundingClientRect();
		return performance.now() - start;
	});
	return Math.max(...times);
}

export async function benchPlugin() {
	const [bundle, styles] = ["main.js", "styles.css"].map((name) => readFileSync(name, "utf8"));
	const obsidian = await launchObsidian({
		bundle,
		styles,
		files: generatedVault(5000, 10),
		http: new Simulator().http,
	});
	try {
		// The stand-in's list of 5,000 files would make every layout slow, which the app's does not.
		await obsidian.page.addStyleTag({ content: ".mod-left-split { display: none }" });
		await obsidian.page.waitForTimeout(2000);
		const gap = obsidian.page.evaluate(longestGapUntil, ".modal .mod-cta");
		await obsidian.runCommand("archive-vault");
		report(
			"Longest freeze while the plugin scans 5,000 notes",
			`${(await gap).toFixed(0)} ms`,
			"50 ms",
			(await gap) <= 50,
		);
		await obsidian.click("Archive");
		await obsidian.page.waitForTimeout(5000);
		const scroll = await obsidian.page.evaluate(slowestScroll);
		report(
			"Slowest jump in a list of 50,000 pages",
			`${scroll.toFixed(0)} ms`,
			"50 ms",
			scroll <= 50,
		);
	} finally {
		await obsidian.close();
	}
}
