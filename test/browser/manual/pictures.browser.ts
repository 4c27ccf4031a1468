import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { essay, serveEssay } from "../../support/essay";
import { archived } from "../../support/samples";
import { startTour } from "../tour";
import {
	ageTheWeb,
	GUIDE_NOW,
	GUIDE_THEN,
	NOTES,
	PLANTING_GUIDE,
	SHOWN_NOTE,
} from "./garden-vault";

/** To renew the manual's pictures: npm run test:browser -- pictures --mode docs */
const FOLDER = import.meta.env.MODE === "docs" ? "docs" : ".cache/screenshots/manual";
const WINDOW = { name: "manual", width: 1120, height: 736, theme: "light" };
const MOST_BYTES = 150_000;
/** The panel is as wide as a user would drag it, and the stand-in's own buttons are left out. */
const STYLE = `
	.workspace-split.mod-left-split { width: 160px }
	.workspace-split.mod-right-split { width: 360px }
	.side-dock-settings { display: none }`;

async function start(notes = NOTES, options = {}) {
	// On a faster clock, a busy machine makes requests time out, and the figures change.
	const tour = await startTour(WINDOW, notes, { speed: 10, ...options });
	const { obsidian, page } = tour;
	await page.addStyleTag({ content: STYLE });
	await obsidian.open(SHOWN_NOTE, { mode: "preview" });
	const shows = (words: RegExp) => expect.poll(obsidian.sideView).toMatch(words);
	async function take(name: string) {
		const path = `${FOLDER}/${name}.png`;
		await tour.dismissNotices();
		await page.mouse.move(0, 0);
		await obsidian.screenshot(path);
		expect(statSync(path).size).toBeLessThan(MOST_BYTES);
	}
	return { ...tour, shows, take };
}

test("the guide's review, and the vault once it is protected", async () => {
	const { obsidian, simulator, page, shows, take, end } = await start(NOTES, {
		freshInstall: true,
	});
	ageTheWeb(simulator);
	async function goOnTo(step: RegExp) {
		await page.locator(".mod-cta:enabled").click();
		await shows(step);
	}
	await shows(/\d sites/);
	await goOnTo(/Archiving is public[^]*Sites \d/);
	await take("review");

	await goOnTo(/Keys/);
	await goOnTo(/How should archive links look/);
	// A label explains itself in a picture, and an icon does not.
	await page.getByText("A label", { exact: true }).click();
	await goOnTo(/Protect \d+ links/);
	await goOnTo(/Stay protected/);
	await goOnTo(/Finished/);
	await obsidian.runCommand("check-vault");
	await expect.poll(obsidian.notices).toContainEqual(expect.stringContaining("Checked"));
	await shows(/98% of 55 links protected\n6 broken, 5 have a snapshot/);
	await take("panel");
	await end();
});

test("the overview after a check that found broken links", async () => {
	const { obsidian, simulator, page, shows, take, end } = await start();
	// At this height the picture ends between two sections of the panel.
	await page.setViewportSize({ width: WINDOW.width, height: 720 });
	ageTheWeb(simulator);
	await obsidian.runCommand("check-vault");
	await shows(/Fix 5 links/);
	await take("broken-links");
	await end();
});

test("a changed page beside its snapshot", async () => {
	const snapshot = archived(PLANTING_GUIDE, "20190222000000").slice(PLANTING_GUIDE.length);
	const note = NOTES[SHOWN_NOTE].replace(`${PLANTING_GUIDE})`, `$&${snapshot}`);
	const { obsidian, simulator, shows, take, end } = await start({ ...NOTES, [SHOWN_NOTE]: note });
	simulator.wayback.addCapture(PLANTING_GUIDE, "2019-02-22", { body: essay(GUIDE_THEN) });
	serveEssay(simulator, PLANTING_GUIDE, GUIDE_NOW);
	await obsidian.runCommand("open-panel");
	await obsidian.fill("Also look for changed pages", true);
	await obsidian.runCommand("check-vault");
	await shows(/Changed/);
	await obsidian.click(/^Changed/);
	await obsidian.click("Compare");
	await expect.poll(obsidian.modal).toContain("printed handbook");
	await take("compare");
	await obsidian.click("Close");
	await end();
});
