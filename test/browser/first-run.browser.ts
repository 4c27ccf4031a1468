import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generatedVault } from "../benchmark/generated-vault";
import { LOOKS, startTour } from "./tour";

/** To see the tour with real notes, name their folder. It is only read. */
const FOLDER = process.env.EVERLINK_NOTES;
/** Without keys a day has 200 captures, so only a few of the pages may lack a snapshot. */
const NEVER_ARCHIVED_EVERY = 250;

function notes(): Record<string, string> {
	if (!FOLDER) return generatedVault(100, 20);
	const paths = readdirSync(FOLDER, { recursive: true, encoding: "utf8" }).filter((path) =>
		/^[^.].*\.md$/.test(path),
	);
	return Object.fromEntries(paths.map((path) => [path, readFileSync(join(FOLDER, path), "utf8")]));
}

test.each(LOOKS)(
	"$name: from a fresh install to a protected vault, without keys",
	{ timeout: FOLDER ? 1_800_000 : 180_000 },
	async (appearance) => {
		const files = notes();
		const { obsidian, simulator, page, look, end, dismissNotices } = await startTour(
			appearance,
			files,
			{ keys: false, freshInstall: true, speed: 100 },
		);
		const urls = new Set(
			Object.values(files).flatMap((text) => text.match(/https?:\/\/[^\s<>"'()[\]#]+/g) ?? []),
		);
		for (const [index, url] of [...urls].filter((url) => URL.canParse(url)).entries())
			if (index % NEVER_ARCHIVED_EVERY > 0) simulator.wayback.addCapture(url, "2019-12-01");

		const steps = [
			["links", /\d sites/],
			["review", /Archiving is public[^]*Sites \d/],
			["keys", /Keys are optional/],
			["look", /How should archive links look/],
			["protect", /Protect [\d,]+ links/],
			["afterwards", /Stay protected/],
		] as const;
		for (const [index, [name, words]] of steps.entries()) {
			await expect.poll(obsidian.sideView).toMatch(words);
			await expect.poll(() => page.locator(".mod-cta:enabled").count()).toBe(1);
			await look(`first run ${index + 1} ${name}`);
			expect(await page.locator(".mod-cta:visible").count()).toBe(1);
			if (name !== "afterwards") expect(simulator.requests).toEqual([]);
			await page.locator(".mod-cta").click();
		}

		await expect.poll(obsidian.sideView).toContain("Pause");
		await look("first run 7 running");
		await expect
			.poll(obsidian.sideView, { timeout: FOLDER ? 1_500_000 : 120_000, interval: 1000 })
			.toContain("Finished");
		await look("first run 8 finished");
		await dismissNotices();
		await obsidian.click("Overview");
		await expect.poll(obsidian.sideView).toMatch(FOLDER ? /\b([89]\d|100)% of/ : /100% of 2,000/);
		await look("first run 9 overview");
		await end();
	},
);
