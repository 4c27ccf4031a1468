// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { startPlugin } from "../../support/plugin";
import { A, archived, B, countArchiveLinks, pages, waybackAddress } from "../../support/samples";

const DAYS = 24 * 60;

describe("the overview", () => {
	test("counts, follows edits without reading other notes, and lists and acts on links", async () => {
		const { obsidian, run, wait, stored } = await startPlugin({
			"a.md": `${archived(A)}\n${B}`,
			"b.md": "None",
			"c.md": `# ${A}/c`,
		});
		await run("open-panel");
		expect(obsidian.sideView()).toMatch(/33% of 3 links protected[^]*example\.org/);
		const reads = obsidian.reads().length;
		await obsidian.write("b.md", "https://example.net/x");
		await wait();
		expect([obsidian.sideView(), obsidian.reads().slice(reads)]).toEqual([
			expect.stringContaining("25% of 4"),
			["b.md"],
		]);

		await obsidian.click(/^Unprotected/);
		for (const [search, action] of [
			["c.md", "Archive"],
			["example.net", "Ignore"],
		]) {
			await obsidian.fill("Search links and notes", search);
			await obsidian.click("Actions for this link");
			await obsidian.click(action);
			await wait();
		}
		expect(stored().profiles.default.ignorePatterns).toEqual(["^https://example\\.net/x$"]);
		await obsidian.click("Back");
		await obsidian.click(/^Protected/);
		expect(obsidian.sideView()).toContain("Snapshot of 2026-01-02, not in the note");
	});

	test("is exported as a note that adds no links of its own", async () => {
		const { obsidian, simulator, run } = await startPlugin({ "a [1].md": A });
		simulator.web.set(A, { status: 410 });
		await run("check-vault");
		await run("export-overview");
		expect(obsidian.editorText()).toContain(
			`### No snapshot found\n\n- \`${A}\` in [a \\[1\\].md](/a%20%5B1%5D.md): HTTP 410`,
		);
		expect(obsidian.sideView()).toContain("0% of 1 link protected");
	});
});

test("nothing is checked until a schedule is on; then a dead link is found and rescued", async () => {
	const { obsidian, simulator, run, wait } = await startPlugin({ "a.md": A });
	simulator.web.set(A, "unknown-host");
	simulator.wayback.addCapture(A, "2020-06-01");
	await wait(10 * DAYS);
	expect(simulator.requests).toEqual([]);
	await obsidian.openSettings();
	await obsidian.fill("Check links", "Every three days");
	await obsidian.press("Escape");
	await wait(7 * DAYS);
	expect(obsidian.notices()).toEqual(
		["1 suspect", "1 suspect", "1 dead"].map((text) => expect.stringContaining(text)),
	);
	await run("rescue-vault", "Rescue");
	expect(obsidian.read("a.md")).toBe(archived(A, "20200601000000"));
});

test.each(["source", "preview"])("marks show in %s mode and change no text", async (mode) => {
	const text = `[x](${A}) [(Archived on 2026-01-02)](${waybackAddress(A)}) and ${B}`;
	const { obsidian, run, wait } = await startPlugin(
		{ "a.md": text },
		{ settings: { markDeadLinks: true, compactArchiveLinks: true } },
	);
	await obsidian.open("a.md");
	await obsidian.placeCursorAfter("[x");
	await run("mark-dead");
	await obsidian.open("a.md", { mode });
	await wait();
	await obsidian.click("Dead link. Open its snapshot");
	await obsidian.click("(Archived on 2026-01-02)");
	expect([obsidian.openedUrls(), obsidian.read("a.md")]).toEqual([
		[waybackAddress(A), waybackAddress(A)],
		text,
	]);
});

test("check, rescue and remove on the current note leave the other notes alone", async () => {
	const other = `${A} ${archived(B)}`;
	const { obsidian, simulator, run, wait } = await startPlugin({ "a.md": A, "b.md": other });
	simulator.web.set(A, { status: 404 });
	simulator.wayback.addCapture(A, "2020-06-01");
	await obsidian.open("a.md");
	await run("check-note");
	expect(simulator.requests.filter(({ url }) => url === B)).toEqual([]);
	await run("rescue-note");
	await obsidian.fill("Links", "Dead and suspect ones");
	await wait();
	await obsidian.click("Rescue");
	await wait();
	expect(obsidian.editorText()).toBe(archived(A, "20200601000000"));
	await run("remove-note", "Remove");
	expect([obsidian.editorText(), obsidian.read("b.md")]).toEqual([A, other]);
});

test("a check that is stopped while it reads the notes visits nothing", async () => {
	const notes = Object.fromEntries(pages(20).map((url, index) => [`${index}.md`, url]));
	const { obsidian, simulator, run, wait } = await startPlugin(notes);
	await run("open-panel");
	const { vault } = obsidian.app;
	const read = vault.readBinary.bind(vault);
	vault.readBinary = (file) =>
		new Promise((resolve) => simulator.clock.after(1000, () => resolve(read(file))));
	const reads = obsidian.reads().length;
	await obsidian.click("Check links");
	await wait(0.1);
	await obsidian.click("Stop");
	await wait();
	const notesRead = obsidian
		.reads()
		.slice(reads)
		.filter((path) => path.endsWith(".md")).length;
	expect([notesRead, simulator.requests]).toEqual([7, []]);
});

describe("protecting new links", () => {
	async function protecting(setting = "Protect new links") {
		const plugin = await startPlugin({ "a.md": `${B}\n\nEnd`, "b.md": "" });
		const { obsidian } = plugin;
		await obsidian.open("a.md");
		if (setting) {
			await obsidian.openSettings();
			await obsidian.fill(setting, true);
			await obsidian.press("Escape");
		}
		await obsidian.placeCursorAfter("End");
		return plugin;
	}

	test("is off by default, and not kept in the synced settings", async () => {
		const { obsidian, simulator, wait } = await protecting("");
		await obsidian.type(` ${A} `);
		await wait();
		expect(simulator.requests).toEqual([]);
		expect(
			(await protecting()).obsidian.files().filter((name) => name.endsWith("data.json")),
		).toEqual([]);
	});

	test("waits until the link is finished and left, keeps the cursor, and says nothing", async () => {
		const { obsidian, simulator, wait } = await protecting();
		for (const typed of [" https://example.co", "m/", "a"]) {
			await obsidian.type(typed);
			await wait();
		}
		expect(simulator.requests).toEqual([]);
		await obsidian.type(" and");
		await wait();
		await obsidian.type(" on");
		expect([obsidian.editorText(), obsidian.notices()]).toEqual([
			`${B}\n\nEnd ${archived(A)} and on`,
			[],
		]);
	});

	test("leaves an unclosed link, and does not put back an archive link that was deleted", async () => {
		const { obsidian, wait } = await protecting();
		await obsidian.type(` ${A} [x](https://example.net/hal`);
		await obsidian.placeCursorAfter("End");
		await wait();
		expect(countArchiveLinks(obsidian.editorText())).toBe(1);
		await obsidian.undo();
		await wait();
		await obsidian.restart();
		await obsidian.open("a.md");
		await obsidian.type("Top ");
		await wait();
		expect(countArchiveLinks(obsidian.editorText())).toBe(0);
	});

	test("takes a link that was typed just before leaving, but none that sync brings", async () => {
		const { obsidian, wait } = await protecting();
		await obsidian.write("a.md", `${B}\n\nEnd\n\nhttps://example.net/synced`);
		await obsidian.type(` ${A}`);
		await obsidian.open("b.md");
		await wait();
		expect(obsidian.read("a.md")).toBe(`${B}\n\nEnd ${archived(A)}\n\nhttps://example.net/synced`);
	});

	test("leaves a URL that was half typed when its note was left", async () => {
		const { obsidian, simulator, wait } = await protecting();
		for (const key of " https://example.co") await obsidian.type(key);
		await obsidian.open("b.md");
		await wait();
		expect(simulator.requests).toEqual([]);
	});

	test("leaves a flood of links to the user", async () => {
		const { obsidian, simulator, wait } = await protecting();
		await obsidian.type(` ${pages(51).join(" ")} `);
		await wait(0.2);
		expect([simulator.requests, obsidian.notices()]).toEqual([
			[],
			[expect.stringContaining("51 new links")],
		]);
	});

	test("takes a fresh clipping, but no old one and no flood", async () => {
		const { obsidian, wait } = await protecting("Protect clipped notes");
		const clip = (created) => `---\nsource: "${A}"\ncreated: ${created}\n---\n${B}`;
		await obsidian.write("new.md", clip("2026-01-02"));
		await obsidian.write("old.md", clip("2024-01-02"));
		await wait();
		for (let index = 0; index < 6; index++) await obsidian.write(`${index}.md`, clip("2026-01-02"));
		await wait();
		expect(
			["new.md", "old.md", "0.md"].map(
				(note) => obsidian.read(note).split("web.archive.org").length - 1,
			),
		).toEqual([2, 0, 0]);
	});
});
