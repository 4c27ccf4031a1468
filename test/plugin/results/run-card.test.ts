// @vitest-environment jsdom
import { expect, test } from "vitest";
import { startPlugin } from "../../support/plugin";
import { countArchiveLinks, pages } from "../../support/samples";

const URLS = pages(20);

test("while older snapshots are refreshed, the card shows the result, and stopping loses nothing", async () => {
	const { obsidian, simulator, wait } = await startPlugin({ "a.md": URLS.join("\n\n") });
	for (const url of URLS) simulator.wayback.addCapture(url, "2015-01-01");
	await obsidian.runCommand("archive-vault");
	await wait(0.01);
	await obsidian.click("Archive");
	await wait(0.5);
	expect(obsidian.sideView()).toMatch(/20 protected[^]*in the background: \d+ of 20 pages/);

	await obsidian.click("Stop refreshing");
	await wait();
	expect(obsidian.sideView()).toMatch(/20 protected[^]*Finished\./);
	expect(countArchiveLinks(obsidian.read("a.md"))).toBe(20);
	expect(obsidian.read("a.md")).toContain("Archived on 2015-01-01");
});

test("an undo shows how far it is, on the card and in a notice", async () => {
	const notes = Object.fromEntries(URLS.slice(0, 3).map((url, index) => [`${index}.md`, url]));
	const { obsidian, simulator, run, wait } = await startPlugin(notes);
	await run("archive-vault", "Archive");
	// A slow disk, so that each note takes a minute.
	const { vault } = obsidian.app;
	const process = vault.process.bind(vault);
	vault.process = (...given) => simulator.clock.sleep(60_000).then(() => process(...given));

	await obsidian.runCommand("undo-last-run");
	await obsidian.click("Undo");
	await wait(1.5);
	expect(obsidian.sideView()).toContain("Undoing: 1 of 3 edits");
	expect(obsidian.shownNotices()).toEqual(["Undoing: 1 of 3 edits"]);
	expect(document.querySelector<HTMLProgressElement>(".everlink-card progress").value).toBe(1);

	await wait();
	expect(obsidian.sideView()).toContain("Undone. Took back 3 edits in 3 notes.");
	expect(obsidian.shownNotices()).toEqual([]);
});
