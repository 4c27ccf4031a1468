import { expect, test } from "vitest";
import { A, archived, B, pages } from "../support/samples";
import { LOOKS, startTour } from "./tour";

const withProfile = (profile) => ({
	".obsidian/plugins/everlink/data.json": JSON.stringify({ profiles: { default: profile } }),
});

test("recorded links show their marks in live preview and reading view", async () => {
	const text = `# Sources\n\nSee [this page](${A}) and ${B}, but not http://localhost/x.\n\nEnd`;
	const files = { ...withProfile({ mode: "record" }), "Note.md": text };
	const { obsidian, page, look, end } = await startTour(LOOKS[0], files);
	await obsidian.open("Note.md");
	await obsidian.runCommand("archive-note");
	await expect.poll(() => page.locator(".cm-content .is-recorded").count()).toBe(2);
	await look("recorded links in live preview");
	await obsidian.open("Note.md", { mode: "preview" });
	const marks = page.locator(".markdown-rendered .is-recorded");
	await expect.poll(() => marks.count()).toBe(2);
	expect(await marks.first().getAttribute("href")).toMatch(
		/^https:..web.archive.org.web.\d{14}.https:..example.com.a$/,
	);
	await look("recorded links in reading view");
	await end();
});

test("the preview of new labels", async () => {
	const text = pages(60).map((url) => `- Read ${archived(url)} and ${archived(A)} too.`);
	const profile = { labelTemplate: "saved {date}", dateFormat: "d MMM yyyy" };
	const files = { ...withProfile(profile), "Note.md": text.join("\n") };
	const { obsidian, look, end } = await startTour(LOOKS[0], files);
	await obsidian.runCommand("relabel-vault");
	await expect.poll(obsidian.modal).toContain("120 archive links in 1 note");
	await look("relabel preview");
	await end();
});
