import { expect, test } from "vitest";
import { EDITED, essay, KEPT, serveEssay } from "../support/essay";
import { archived } from "../support/samples";
import { LOOKS, startTour } from "./tour";

const PAGE = "https://example.com/essays/on-rivers";

test.each(LOOKS)("comparing a changed page, $name", async (appearance) => {
	const { obsidian, simulator, look, dismissNotices, end } = await startTour(appearance, {
		"Note.md": archived(PAGE, "20200601000000"),
	});
	simulator.wayback.addCapture(PAGE, "2020-06-01", { body: essay(KEPT) });
	serveEssay(simulator, PAGE, EDITED);
	await obsidian.runCommand("open-panel");
	await expect.poll(obsidian.sideView).toContain("Also look for changed pages");
	await obsidian.fill("Also look for changed pages", true);
	await obsidian.runCommand("check-vault");
	await expect.poll(obsidian.sideView).toContain("Changed");
	await dismissNotices();
	await look("changed overview");
	await obsidian.click(/^Changed/);
	await dismissNotices();
	await look("changed list");
	await obsidian.click("Compare");
	await expect.poll(obsidian.modal).toContain("unchanged paragraphs");
	await look("changed compare");
	await obsidian.click("Close");
	await end();
});
