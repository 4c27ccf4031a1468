// @vitest-environment jsdom
import { expect, test } from "vitest";
import { startPlugin } from "../support/plugin";
import { A, archived, B, waybackAddress } from "../support/samples";

const settings = { profiles: { default: { mode: "record" } } };
const marks = () => [
	...document.querySelectorAll<HTMLElement>(".markdown-rendered .everlink-mark"),
];

test("a recorded link gets a mark and a menu that open its snapshot", async () => {
	const { obsidian, run, wait } = await startPlugin({ "a.md": `[a](${A})` }, { settings });
	await obsidian.open("a.md", { mode: "preview" });
	await wait();
	expect(marks()).toEqual([]);
	await run("archive-note");
	expect(obsidian.read("a.md")).toBe(`[a](${A})`);
	expect(marks().map((mark) => mark.getAttribute("href"))).toEqual([waybackAddress(A)]);
	await obsidian.urlMenu(A);
	await obsidian.click("Open archived version");
	await wait();
	expect(obsidian.openedUrls()).toEqual([waybackAddress(A)]);
});

test("inserting a snapshot by hand still edits the note", async () => {
	const { obsidian, simulator, run } = await startPlugin({ "a.md": A }, { settings });
	simulator.wayback.addCapture(A, "2020-06-01");
	await obsidian.open("a.md");
	await run("browse-snapshots");
	await obsidian.click("Insert as the archive link");
	await simulator.clock.advance(60_000);
	expect(obsidian.editorText()).toBe(archived(A, "20200601000000"));
});

test("Insert archived link still adds the archive link", async () => {
	const { obsidian, run, wait } = await startPlugin({ "a.md": "" }, { settings });
	await obsidian.open("a.md");
	await run("insert-archived-link");
	await obsidian.fill("URL", B);
	await obsidian.click("Insert");
	await wait();
	expect(obsidian.editorText()).toContain(waybackAddress(B));
});
