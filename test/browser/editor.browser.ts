import { expect, test } from "vitest";
import { A, archived, B, waybackAddress } from "../support/samples";
import { LOOKS, startTour } from "./tour";

const ICONS = { ".obsidian/plugins/everlink/data.json": '{ "compactArchiveLinks": true }' };

test("an edit leaves the reader where they have scrolled to", async () => {
	const text = `${A}\n\n${"Some words.\n\n".repeat(300)}`;
	const { obsidian, page, end } = await startTour(LOOKS[0], { "Note.md": text });
	await obsidian.open("Note.md");
	const isTopInSight = () =>
		page.evaluate(
			(url) =>
				[...document.querySelectorAll(".cm-line")].some(
					(line) => line.textContent.includes(url) && line.getBoundingClientRect().top > 0,
				),
			A,
		);
	await page.mouse.move(600, 400);
	await page.mouse.wheel(0, 3000);
	await expect.poll(isTopInSight).toBe(false);
	await obsidian.runCommand("archive-note");
	await expect.poll(() => obsidian.read("Note.md")).toContain("Archived on");
	expect(await isTopInSight()).toBe(false);
	await end();
});

test("an icon is a link in a printed note", async () => {
	const files = { ...ICONS, "Note.md": `See ${archived(A)} and ${archived(B)} too.\n\nEnd` };
	const { obsidian, page, look, end } = await startTour(LOOKS[0], files);
	await obsidian.open("Note.md", { mode: "preview" });
	await expect.poll(() => page.locator(".markdown-rendered .everlink-mark").count()).toBe(2);
	await look("icons in reading view");
	expect((await page.pdf()).toString("latin1")).toContain(`/URI (${waybackAddress(A)})`);
	await end();
});

test.each(LOOKS)("$name: the snapshots of a link in a Canvas card", async (appearance) => {
	const { obsidian, simulator, look, end } = await startTour(appearance, {});
	simulator.wayback.addCapture(A, "2020-06-01");
	await obsidian.editEmbedded(null, A);
	await obsidian.runCommand("browse-snapshots");
	await expect.poll(obsidian.modal).toContain("2020-06-01");
	await look("snapshots in a card");
	await end();
});
