// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { FOLDER, startPlugin } from "../support/plugin";
import { A, archived, B, countArchiveLinks, pages } from "../support/samples";

const OLD = "20200601000000";

describe("the current note", () => {
	test("is edited through the editor: one undo step, with the cursor kept", async () => {
		const { obsidian, run } = await startPlugin({ "a.md": `${A} middle ${B}` });
		await obsidian.open("a.md");
		await obsidian.placeCursorAfter("middle");
		await run("archive-note");
		expect(obsidian.notices().at(-1)).toBe("2 links protected.");
		await obsidian.type("!");
		expect(obsidian.editorText()).toBe(`${archived(A)} middle! ${archived(B)}`);
		await obsidian.undo();
		await obsidian.undo();
		expect(obsidian.editorText()).toBe(`${A} middle ${B}`);
	});

	test("keeps what is typed meanwhile, and shows progress on a phone", async () => {
		const { obsidian, wait } = await startPlugin({ "a.md": `Top\n${A}` }, { mobile: true });
		await obsidian.open("a.md");
		await obsidian.runCommand("archive-note");
		await wait(0.05);
		expect(obsidian.shownNotices()).toEqual([expect.stringMatching(/0 of 1 link.*\s*Capturing 1/)]);
		await obsidian.placeCursorAfter("Top");
		await obsidian.type(" and more");
		await wait();
		expect(obsidian.read("a.md")).toBe(`Top and more\n${archived(A)}`);
	});

	test("is followed when it is closed and renamed meanwhile", async () => {
		const { obsidian, wait } = await startPlugin({ "a.md": A });
		await obsidian.open("a.md");
		await obsidian.runCommand("archive-note");
		await obsidian.closeNote();
		await obsidian.rename("a.md", "b.md");
		await wait();
		expect([obsidian.read("b.md"), obsidian.exists("a.md")]).toEqual([archived(A), false]);
	});

	test("is archived in reading view too", async () => {
		const { obsidian, run } = await startPlugin({ "a.md": A });
		await obsidian.open("a.md", { mode: "preview" });
		await run("archive-note");
		expect(obsidian.read("a.md")).toBe(archived(A));
	});

	test("with a selection, or for the link under the cursor, only that is archived", async () => {
		const { obsidian, run } = await startPlugin({ "a.md": `${A} one ${B} two ${A}` });
		await obsidian.open("a.md");
		await obsidian.select(`/b two ${A}`);
		await run("archive-note");
		expect(obsidian.editorText()).toBe(`${A} one ${B} two ${archived(A)}`);
		await obsidian.placeCursorAfter("example.org");
		await run("archive-link");
		expect(obsidian.editorText()).toBe(`${A} one ${archived(B)} two ${archived(A)}`);
	});

	test("says why its links were skipped, and force replaces", async () => {
		const { obsidian, run } = await startPlugin({ "a.md": `${archived(A, OLD)} http://nas/` });
		await obsidian.open("a.md");
		await run("archive-note");
		expect(obsidian.notices()).toEqual([
			"No links to archive. 1 link protected, 1 left out (private).",
		]);
		await run("force-archive-note");
		expect(obsidian.editorText()).toBe(`${archived(A)} http://nas/`);
	});

	test("is skipped when its bytes are not UTF-8, although the editor shows it", async () => {
		const bytes = new Uint8Array(Buffer.from(`café ${A}`, "latin1"));
		const { obsidian, run } = await startPlugin({ "a.md": bytes });
		await obsidian.open("a.md");
		await run("archive-note");
		expect([obsidian.notices(), [...obsidian.readBytes("a.md")]]).toEqual([
			[expect.stringContaining("not valid UTF-8")],
			[...bytes],
		]);
	});

	test("without keys, the user is told how to get them", async () => {
		const { obsidian, run } = await startPlugin({ "a.md": A }, { keys: false, simulator: {} });
		await obsidian.open("a.md");
		await run("archive-note");
		expect([countArchiveLinks(obsidian.editorText()), obsidian.notices()[0]]).toEqual([
			1,
			expect.stringContaining("Get free keys"),
		]);
	});
});

describe("the vault", () => {
	const files = {
		"a.md": `\ufeff${A}\r\n${A}\r\n`,
		"sub/b.md": `${archived(A, OLD)} ${B}`,
		"c.md": "None",
		"big.md": "x".repeat(11 << 20),
	};

	test("is confirmed first, with counts and a preview", async () => {
		const { obsidian, simulator, run, wait } = await startPlugin(files);
		await run("archive-vault", "Preview the edits");
		document.querySelector<HTMLElement>(".everlink-review-row[role=link]").click();
		await wait(0.01);
		expect(obsidian.modal()).toMatch(
			/3 links to 2 pages in 2 notes[^]*Wayback Machine[^]*TIMESTAMP[^]*1 already archived[^]*big\.md: the note is too large/,
		);
		expect(simulator.requests).toEqual([]);
		document.querySelector<HTMLElement>(".modal .mod-cta").click();
		await wait();
		expect(Buffer.from(obsidian.readBytes("a.md")).toString()).toBe(
			`\ufeff${archived(A)}\r\n${archived(A)}\r\n`,
		);
		expect(obsidian.read("sub/b.md")).toBe(`${archived(A, OLD)} ${archived(B)}`);
		expect(JSON.stringify(obsidian.writes())).not.toContain("c.md");
	});

	test("follows a note that is renamed while the dialog is open", async () => {
		const { obsidian, run, wait } = await startPlugin({ "a.md": A });
		await run("archive-vault");
		await obsidian.rename("a.md", "b.md");
		await obsidian.click("Archive");
		await wait();
		expect(obsidian.read("b.md")).toBe(archived(A));
	});

	test("can be forced, or left alone", async () => {
		const { obsidian, simulator, run } = await startPlugin(files);
		await run("force-archive-vault", "Cancel");
		expect(simulator.requests).toEqual([]);
		await run("force-archive-vault", "Force archive");
		expect(obsidian.read("sub/b.md")).toBe(`${archived(A)} ${archived(B)}`);
	});

	test("the dialog's choices change the run", async () => {
		const { obsidian, simulator, run, wait } = await startPlugin({ "a.md": A });
		simulator.megalodon.addCapture(A, "2020-06-01");
		await run("archive-vault");
		await obsidian.fill("Archive with", "Insert latest Web Gyotaku snapshots");
		expect(obsidian.modal()).toContain("Web Gyotaku (look-ups only)");
		await obsidian.click("Archive");
		await wait();
		expect(obsidian.read("a.md")).toContain("megalodon.jp/2020");
	});

	test("undo, and removing archive links", async () => {
		const { obsidian, run } = await startPlugin(files);
		await run("archive-vault", "Archive");
		await run("undo-last-run", "Undo");
		expect(obsidian.read("sub/b.md")).toBe(files["sub/b.md"]);
		await run("remove-vault", "Remove");
		expect(obsidian.read("sub/b.md")).toBe(`${A} ${B}`);
	});
});

describe("menus", () => {
	test.each([
		["editorMenu", undefined, "Archive links in note", [2, 0]],
		["urlMenu", B, "Archive this link", [1, 0]],
		["fileMenu", "sub/b.md", "Force archive links in note", [0, 1]],
		["fileMenu", "sub", "Archive links in folder", [0, 1]],
		["filesMenu", ["a.md", "sub/b.md"], "Archive links in selected files", [2, 1]],
	])("%s on %j", async (menu, subject, item, counts) => {
		const { obsidian, wait } = await startPlugin({ "a.md": `See ${A} ${B}`, "sub/b.md": A });
		await obsidian.open("a.md");
		expect(await obsidian[menu](subject)).toHaveLength(menu === "urlMenu" ? 5 : 3);
		await obsidian.click(item);
		if (obsidian.modal()) await obsidian.click("Archive");
		await wait();
		expect(["a.md", "sub/b.md"].map((note) => countArchiveLinks(obsidian.read(note)))).toEqual(
			counts,
		);
	});

	test.each(["before", "after"])(
		"a URL's menu %s the editor's gives one offer, for the link that was clicked",
		async (order) => {
			const { obsidian, wait } = await startPlugin({ "a.md": `${A} then ${A}` });
			await obsidian.open("a.md");
			await obsidian.placeCursorAfter("then https");
			const { workspace } = obsidian.app;
			const trigger = workspace.trigger.bind(workspace);
			workspace.trigger = (name, menu, ...rest) => {
				if (name === "editor-menu" && order === "before") trigger("url-menu", menu, A);
				trigger(name, menu, ...rest);
				if (name === "editor-menu" && order === "after") trigger("url-menu", menu, A);
			};
			expect(await obsidian.editorMenu()).toHaveLength(5);
			await obsidian.click("Archive this link");
			await wait();
			expect(obsidian.editorText()).toBe(`${A} then ${archived(A)}`);
		},
	);
});

describe("a long run", () => {
	async function started() {
		const plugin = await startPlugin({ "a.md": `\n\n${pages(30).join("\n")}` }, { simulator: {} });
		await plugin.obsidian.runCommand("archive-vault");
		await plugin.obsidian.click("Archive");
		await plugin.wait(0.5);
		const isDone = () => [
			countArchiveLinks(plugin.obsidian.read("a.md")),
			plugin.simulator.wayback.submissions.filter(({ outcome }) => outcome === "started").length,
		];
		return { ...plugin, isDone };
	}

	test("is watched, paused and resumed in the panel, without a notice per link", async () => {
		const { obsidian, simulator, wait, isDone } = await started();
		expect([obsidian.sideView(), obsidian.statusBar()]).toEqual([
			expect.stringMatching(/of 30 links, \d min left[^]*site0/),
			expect.stringContaining("of 30 links"),
		]);
		await obsidian.click("Skip this page", { within: "site12.example" });
		await obsidian.click("Pause");
		await wait(0.1);
		const requests = simulator.requests.length;
		await obsidian.restart();
		await wait();
		expect(simulator.requests).toHaveLength(requests);
		await obsidian.click("Everlink");
		await obsidian.click("Resume");
		await wait(10);
		expect([isDone(), obsidian.notices().length]).toEqual([[29, 29], 2]);
	});

	test("does not send a link that is ignored meanwhile", async () => {
		const { obsidian, simulator, wait, isDone } = await started();
		await obsidian.click("Overview");
		await wait(0.1);
		await obsidian.click(/^Unprotected/);
		await obsidian.fill("Search links and notes", "site29");
		await obsidian.click("Actions for this link");
		await obsidian.click("Ignore");
		await wait(10);
		expect(isDone()).toEqual([29, 29]);
		expect(simulator.wayback.submissions.map(({ url }) => url)).not.toContain(pages(30)[29]);
	});

	test("a row jumps to its link", async () => {
		const { obsidian } = await started();
		await obsidian.click(/site3\.example/);
		expect([obsidian.activeFile(), obsidian.editor.getCursor().line]).toEqual(["a.md", 5]);
	});

	test.each(["crash", "unload"])("goes on after %s", async (how) => {
		const { obsidian, wait, isDone } = await started();
		await obsidian[how]();
		await wait(0.1);
		if (how === "unload") expect(obsidian.leaks()).toEqual([]);
		await obsidian.restart();
		await wait(10);
		expect(isDone()).toEqual([30, 30]);
	});

	test("waits while offline, and goes on by itself", async () => {
		const { obsidian, simulator, wait, isDone } = await started();
		simulator.offline = true;
		await wait(30);
		expect(obsidian.sideView()).toMatch(/Offline|Reconnecting/);
		simulator.offline = false;
		await wait(10);
		expect(isDone()).toEqual([30, 30]);
	});

	test("cancelled, it stays cancelled", async () => {
		const { obsidian, simulator, wait } = await started();
		await obsidian.click("Cancel");
		await wait(0.1);
		const requests = simulator.requests.length;
		await obsidian.restart();
		await wait();
		expect(simulator.requests).toHaveLength(requests);
	});
});

test("loading reads only the settings", async () => {
	const { obsidian } = await startPlugin(
		{ "a.md": A, [`${FOLDER}/runs.jsonl`]: "" },
		{ settings: {} },
	);
	expect(obsidian.reads()).toEqual([`${FOLDER}/data.json`]);
});
