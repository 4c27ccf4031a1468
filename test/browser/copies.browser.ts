import { expect, test } from "vitest";
import { ARTICLE, serveArticle } from "../support/article";
import { LOOKS, startTour } from "./tour";

test.each(LOOKS)("saving and opening a copy, $name", async (appearance) => {
	const files = { "Note.md": `# Sources\n\nRead [how trees talk](${ARTICLE}) first.\n\nEnd` };
	const { obsidian, simulator, page, look, dismissNotices, end } = await startTour(
		appearance,
		files,
	);
	serveArticle(simulator);
	await obsidian.open("Note.md");
	await obsidian.runCommand("copy-vault");
	await expect.poll(obsidian.modal).toContain("Disk space");
	await look("copies review");
	await page.locator(".modal .mod-cta").click();
	await expect.poll(obsidian.sideView).toContain("Copied");
	await dismissNotices();
	await look("copies run");
	await obsidian.click("Overview");
	await expect.poll(obsidian.sideView).toContain("With a copy");
	await look("copies overview");
	await page.locator(".cm-content .is-copy").dispatchEvent("click");
	await expect.poll(obsidian.activeFile).toContain("How trees talk");
	await end();
});
