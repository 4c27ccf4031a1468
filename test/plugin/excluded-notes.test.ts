// @vitest-environment jsdom
import { expect, test } from "vitest";
import { startPlugin } from "../support/plugin";
import { A, archived, B } from "../support/samples";

const VAULT = {
	".obsidian/app.json": '{"userIgnoreFilters":["Private/"]}',
	".obsidian/templates.json": '{"folder":"Templates"}',
	"Private/a.md": A,
	"Templates/a.md": A,
	"b.md": B,
};
const sentA = ({ requests }) => JSON.stringify(requests).includes("example.com");

test("a run over the vault leaves notes out, and says so before and after", async () => {
	const { obsidian, simulator, wait } = await startPlugin(VAULT);
	const leftOut = "1 note in Obsidian's excluded files, 1 note in a template folder";
	await obsidian.runCommand("archive-vault");
	await wait(0.01);
	expect(obsidian.modal()).toContain(leftOut);
	await obsidian.click("Archive");
	await wait();
	expect([obsidian.read("b.md"), sentA(simulator)]).toEqual([archived(B), false]);
	expect(obsidian.notices().join()).toContain(`Left out: ${leftOut}.`);
});

test("the check and the overview leave them out", async () => {
	const { obsidian, simulator, run } = await startPlugin(VAULT);
	await run("check-vault");
	expect([simulator.requests.length > 0, sentA(simulator)]).toEqual([true, false]);
	expect(obsidian.sideView()).toMatch(/of 1 link/);
});

test("the note at hand is still done", async () => {
	const { obsidian, run } = await startPlugin(VAULT);
	await obsidian.open("Private/a.md");
	await run("archive-note");
	expect(obsidian.editorText()).toBe(archived(A));
});

test("new links and clippings there are not sent", async () => {
	const { obsidian, simulator, wait } = await startPlugin(VAULT);
	await obsidian.open("Private/a.md");
	await obsidian.openSettings();
	await obsidian.fill("Protect new links", true);
	await obsidian.fill("Protect clipped notes", true);
	await obsidian.press("Escape");
	await obsidian.placeCursorAfter(A);
	await obsidian.type(` ${B} `);
	await obsidian.write("Private/clip.md", `---\nsource: "${A}"\ncreated: 2026-01-02\n---\n`);
	await wait();
	expect(simulator.requests).toEqual([]);
});

test("a resumed run drops a note that was excluded meanwhile, but not a named one", async () => {
	const { obsidian, simulator, wait, run } = await startPlugin({ "x/a.md": A, "x/b.md": "" });
	simulator.offline = true;
	await run("archive-vault", "Archive");
	await obsidian.write("x/b.md", B);
	await obsidian.open("x/b.md");
	await run("archive-note");
	await obsidian.write(".obsidian/app.json", '{"userIgnoreFilters":["x/"]}');
	await obsidian.restart();
	simulator.offline = false;
	await wait(30);
	await obsidian.save();
	expect([obsidian.read("x/a.md"), obsidian.read("x/b.md")]).toEqual([A, archived(B)]);
});

test("excluded files that cannot be read stop the run", async () => {
	const { obsidian, simulator, run } = await startPlugin({ ...VAULT, ".obsidian/app.json": "{" });
	await run("archive-vault");
	expect(obsidian.notices().join()).toContain("app.json says which notes to leave out");
	expect(simulator.requests).toEqual([]);
});

test("the folder picker adds to the excluded paths", async () => {
	const { obsidian, simulator, run, stored } = await startPlugin({ "[old]/a.md": A, "b.md": B });
	await obsidian.openSettings();
	await obsidian.click(/^Filters/);
	await obsidian.click("Choose folder");
	await obsidian.press("Enter");
	expect(stored().profiles.default.excludedPaths).toEqual(["/\\[old\\]/"]);
	expect(obsidian.fieldValue("Excluded paths")).toBe("/\\[old\\]/");
	await obsidian.press("Escape");
	await run("archive-vault", "Archive");
	expect([obsidian.read("b.md"), sentA(simulator)]).toEqual([archived(B), false]);
});
