// @vitest-environment jsdom
import { EditorState } from "@codemirror/state";
import { describe, expect, test } from "vitest";
import { FOLDER, startPlugin } from "../../support/plugin";
import { A, archived, B, pages, waybackAddress } from "../../support/samples";

const failedList = (obsidian) =>
	obsidian.read(obsidian.files(FOLDER).find((path) => path.includes("/failed.")));

async function startWithOpenNote(text, options?) {
	const started = await startPlugin({ "a.md": text }, options);
	await started.obsidian.open("a.md");
	return started;
}

/** Leaves the plugin only the documented members of the note's editor. */
function hideCodeMirror({ app, editor }) {
	const documented = new Proxy(editor, {
		get: (_, key) => (key === "cm" ? undefined : editor[key].bind(editor)),
	});
	const view = app.workspace.shownNote;
	view.editor = documented;
	return () => (view.editor = editor);
}

describe("an edit of an open note", () => {
	const CLIPPING = `---\nsource: ${A}\n---\n${B}`;
	const WITH_SOURCE = { settings: { profiles: { default: { properties: ["source"] } } } };

	test("does not scroll it", async () => {
		const { obsidian, run } = await startWithOpenNote(A);
		await run("archive-note");
		expect([obsidian.editorText(), obsidian.editor.scrollsToCursor]).toEqual([archived(A), 0]);
	});

	test("is on disk by the time that it is reported", async () => {
		const { obsidian, wait } = await startWithOpenNote(A);
		await obsidian.runCommand("archive-note");
		while (!obsidian.notices().includes("1 link protected.")) await wait(0.01);
		obsidian.crash();
		expect(obsidian.read("a.md")).toBe(archived(A));
	});

	test.each([
		["fails", () => Promise.reject(new Error("disk full"))],
		["writes nothing", () => Promise.resolve()],
	])("is taken back and fails when saving %s", async (_, save) => {
		const { obsidian, run } = await startWithOpenNote(A);
		const view = obsidian.app.workspace.shownNote;
		Object.assign(view, { save, requestSave: () => undefined });
		await run("archive-note");
		expect(obsidian.editorText()).toBe(A);
		expect(failedList(obsidian)).toContain("the note cannot be written");
	});

	test("reaches the properties in live preview, in one undo step", async () => {
		const { obsidian, run } = await startWithOpenNote(CLIPPING, WITH_SOURCE);
		await run("archive-note");
		expect(obsidian.read("a.md")).toContain(waybackAddress(A));
		expect(obsidian.read("a.md")).toContain(archived(B));
		await obsidian.undo();
		expect(obsidian.editorText()).toBe(CLIPPING);
	});

	test("respects an editor that is read-only", async () => {
		const { obsidian, run } = await startWithOpenNote(A);
		obsidian.editor.setExtensions([EditorState.readOnly.of(true)]);
		await run("archive-note");
		expect(obsidian.read("a.md")).toBe(A);
		expect(failedList(obsidian)).toContain("its editor takes no changes");
	});

	test("works without CodeMirror's view", async () => {
		const { obsidian, run } = await startWithOpenNote(`${A} and ${B}`);
		const restore = hideCodeMirror(obsidian);
		await run("archive-note");
		restore();
		expect(obsidian.read("a.md")).toBe(`${archived(A)} and ${archived(B)}`);
		await obsidian.undo();
		expect(obsidian.editorText()).toBe(`${A} and ${B}`);
	});

	test("without CodeMirror's view, fails when the editor takes none of it", async () => {
		const { obsidian, run } = await startWithOpenNote(A);
		obsidian.editor.transaction = () => undefined;
		const restore = hideCodeMirror(obsidian);
		await run("archive-note");
		restore();
		expect(obsidian.read("a.md")).toBe(A);
		expect(failedList(obsidian)).toContain("its editor takes no changes");
	});

	test("without CodeMirror's view, is taken back when a part of it is filtered away", async () => {
		const { obsidian, run } = await startWithOpenNote(CLIPPING, WITH_SOURCE);
		const restore = hideCodeMirror(obsidian);
		await run("archive-note");
		restore();
		expect([obsidian.editorText(), obsidian.read("a.md")]).toEqual([CLIPPING, CLIPPING]);
		expect(failedList(obsidian)).toContain("only a part of the change");
	});
});

describe("icons", () => {
	const ICONS = { settings: { compactArchiveLinks: true } };
	const countIcons = () => document.querySelectorAll(".cm-content .everlink-mark").length;

	test("are real links when rendered, which a PDF export needs", async () => {
		const { obsidian } = await startPlugin({ "a.md": archived(A) }, ICONS);
		await obsidian.open("a.md", { mode: "preview" });
		expect(document.querySelector(".markdown-rendered a.everlink-mark")?.href).toBe(
			waybackAddress(A),
		);
	});

	test("move with typing, and follow a new code fence after a pause", async () => {
		const { obsidian, wait } = await startWithOpenNote(`Top\n\n${archived(A)}\n`, ICONS);
		await wait();
		await obsidian.placeCursorAfter("Top");
		await obsidian.type(" and more");
		expect(document.querySelector(".cm-line:has(.everlink-mark)")?.textContent).toBe(`${A} `);
		await obsidian.type("\n```");
		await wait(0.1);
		expect(countIcons()).toBe(0);
		await obsidian.undo();
		await wait(0.1);
		expect(countIcons()).toBe(1);
	});

	test.each([
		["%%", 0],
		["```", 0],
		["Prose", 1],
	])("in a long note, know of a %s far out of sight", async (mark, icons) => {
		const filler = "Some words.\n".repeat(6000);
		const text = `${mark}\n${filler}${archived(A)}\nHere\n${filler}${mark}\n`;
		const { obsidian, wait } = await startWithOpenNote(text, ICONS);
		await wait();
		await obsidian.placeCursorAfter("Here");
		const at = obsidian.editor.getCursor();
		obsidian.editor.scrollIntoView({ from: at, to: at });
		expect(obsidian.editor.cm.contentDOM.textContent).toContain(A);
		expect(countIcons()).toBe(icons);
	});
});

test("the clipboard is read in a pop-out window", async () => {
	const { obsidian } = await startWithOpenNote("");
	await obsidian.copy(A);
	await obsidian.popOut();
	await obsidian.runCommand("insert-archived-link");
	expect(obsidian.fieldValue("URL")).toBe(A);
});

test("a phone shows every failed page that counts as opened", async () => {
	const { obsidian, run } = await startWithOpenNote(pages(3).join("\n"), { mobile: true });
	obsidian.editor.setExtensions([
		EditorState.readOnly.of(true),
		EditorState.changeFilter.of(() => false),
	]);
	await run("archive-note");
	for (let turn = 0; turn < 3; turn++) await run("open-failed-megalodon");
	expect(new Set(obsidian.openedUrls()).size).toBe(3);
});
