// @vitest-environment jsdom
import { expect, test } from "vitest";
import { startFixture } from "./fixture/start-fixture";

test("read drops a byte-order mark, and process is atomic", async () => {
	const files = { "A.md": "\ufeffa", "Bad.md": new Uint8Array([0xff]), ".hidden/B.md": "" };
	const { obsidian, app } = await startFixture({ files });
	const [file, bad, ...others] = app.vault.getMarkdownFiles();
	expect(others).toEqual([]);
	expect(await app.vault.read(file!)).toBe("a");
	expect([...new Uint8Array(await app.vault.readBinary(bad!))]).toEqual([0xff]);
	await Promise.all(["b", "c"].map((letter) => app.vault.process(file!, (text) => text + letter)));
	expect(obsidian.read("A.md")).toBe("\ufeffabc");
	await expect(app.vault.create("A.md", "")).rejects.toThrow("already exists");
	expect(await app.fileManager.getAvailablePathForAttachment("A.md")).toBe("A 1.md");
});

test("the adapter needs the parent folder and a free name", async () => {
	const { adapter } = (await startFixture()).app.vault;
	await expect(adapter.write(".state/a", "1")).rejects.toThrow("ENOENT");
	await adapter.mkdir(".state");
	await adapter.write(".state/a", "1");
	await adapter.append(".state/b", "2");
	await expect(adapter.rename(".state/a", ".state/b")).rejects.toThrow("already exists");
	expect(await adapter.list(".state")).toEqual({ files: [".state/a", ".state/b"], folders: [] });
});

test("a folder's rename and deletion are announced for each file in it", async () => {
	const { obsidian, app } = await startFixture({ files: { "Old/A.md": "" } });
	const file = app.vault.getFileByPath("Old/A.md");
	const events: string[] = [];
	app.vault.on("rename", ({ path }, oldPath) => events.push(`${oldPath} to ${path}`));
	app.vault.on("delete", ({ path }) => events.push(`no ${path}`));
	await obsidian.rename("Old", "New");
	expect(app.vault.getFileByPath("New/A.md")).toBe(file);
	await obsidian.delete("New");
	expect(events).toEqual(["Old to New", "Old/A.md to New/A.md", "no New/A.md", "no New"]);
});

test("a transaction is one undo step, saved two seconds later with LF", async () => {
	const { obsidian, clock } = await startFixture({ files: { "A.md": "one\r\ntwo three" } });
	expect(obsidian.commands()).not.toContain("bracket");
	await obsidian.open("A.md");
	await obsidian.select("two");
	await obsidian.runCommand("bracket");
	expect(obsidian.editor.getSelection()).toBe("two");
	await clock.advance(1999);
	expect(obsidian.writes()).toEqual([]);
	await clock.advance(1);
	expect(obsidian.read("A.md")).toBe("one\n[two] three");
	await obsidian.undo();
	expect(obsidian.editorText()).toBe("one\ntwo three");
});

test("a change on disk is merged with unsaved typing", async () => {
	const { obsidian } = await startFixture({ files: { "A.md": "one two three" } });
	await obsidian.open("A.md");
	await obsidian.placeCursorAfter("two");
	await obsidian.type(" typed");
	await obsidian.write("A.md", "zero one two three four");
	await obsidian.closeNote();
	expect(obsidian.read("A.md")).toBe("zero one two typed three four");
});

test("editor extensions and post processors draw, and reading view drops edits", async () => {
	const { obsidian } = await startFixture();
	await obsidian.open("Note.md");
	expect(document.querySelector(".fixture-mark")?.getAttribute("title")).toBe("Note.md");
	await obsidian.open("Note.md", { mode: "preview" });
	expect(obsidian.screen()).toContain("https://example.com/a (seen in Note.md) today");
	await obsidian.click("https://example.com/a");
	expect(obsidian.openedUrls()).toEqual(["https://example.com/a"]);
	obsidian.editor.setValue("lost");
	await obsidian.save();
	expect(obsidian.writes()).toEqual([]);
});

test("a link opens a note at a line", async () => {
	const { obsidian, app } = await startFixture({ files: { "Deep/A.md": "a\nb\nc" } });
	await app.workspace.openLinkText("A", "", false, { eState: { line: 2 } });
	expect([obsidian.activeFile(), obsidian.editor.getCursor().line]).toEqual(["Deep/A.md", 2]);
});
