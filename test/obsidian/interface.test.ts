// @vitest-environment jsdom
import { expect, test } from "vitest";
import { startFixture } from "./fixture/start-fixture";
import { DATA_PATH } from "./fixture/world";

test("a dialog covers the app until Escape closes it", async () => {
	const { obsidian } = await startFixture();
	await obsidian.runCommand("fetch");
	expect(obsidian.modal()).toBe("Fetch the page?\nThis takes a minute.\nFetch\nCancel");
	await expect(obsidian.click("Open counter")).rejects.toThrow("Nothing is named");
	await obsidian.press("Escape");
	expect(obsidian.modal()).toBeUndefined();
});

test("suggestions are chosen by keyboard, and notices go by themselves", async () => {
	const { obsidian, clock } = await startFixture();
	await obsidian.runCommand("pick");
	await obsidian.press("ArrowDown");
	await obsidian.press("Enter");
	expect(obsidian.shownNotices()).toEqual(["Chose banana"]);
	await clock.advance(5000);
	expect([obsidian.shownNotices(), obsidian.notices()]).toEqual([[], ["Chose banana"]]);
});

test("each menu reaches the plugin", async () => {
	const { obsidian } = await startFixture();
	await obsidian.open("Note.md");
	for (const show of [
		() => obsidian.editorMenu(),
		() => obsidian.urlMenu("https://example.com/"),
		() => obsidian.fileMenu("Note.md"),
		() => obsidian.filesMenu(["Note.md"]),
	]) {
		expect(await show()).toEqual(["Greet"]);
		await obsidian.click("Greet");
	}
	expect(obsidian.notices()).toEqual(["editor-menu", "url-menu", "file-menu", "files-menu"]);
});

test("the ribbon opens a side view, which takes the focus and goes with the plugin", async () => {
	const { obsidian } = await startFixture();
	await obsidian.open("Note.md");
	await obsidian.click("Open counter");
	await obsidian.click("Count");
	expect([obsidian.app.workspace.activeEditor, obsidian.activeFile()]).toEqual([null, "Note.md"]);
	expect(obsidian.sideView()).toContain("Counted 1");
	await obsidian.unload();
	expect(obsidian.sideView()).toBeUndefined();
});

test("controls validate, save, and show or enable other rows", async () => {
	const { obsidian } = await startFixture();
	await obsidian.openSettings();
	await obsidian.fill("Address", "ftp://example.com/");
	expect(obsidian.modal()).toContain("Use https.");
	expect(obsidian.writes()).toEqual([]);
	await expect(obsidian.click("Ring")).rejects.toThrow("disabled");
	expect(obsidian.modal()).not.toContain("Volume");

	await obsidian.fill("Loud", true);
	await obsidian.fill("Volume", 7);
	await obsidian.fill("Tone", "B");
	await obsidian.click("Ring");
	expect(obsidian.notices()).toEqual(["Rang"]);
	expect(JSON.parse(obsidian.read(DATA_PATH))).toMatchObject({ loud: true, volume: 7, tone: "b" });
});

test("a secret control saves the id and not the secret", async () => {
	const { obsidian } = await startFixture();
	await obsidian.openSettings();
	await obsidian.click("Link…", { within: "Key" });
	await obsidian.fill("ID", "my-key");
	await obsidian.fill("Secret", "s3cret");
	await obsidian.click("Save");
	expect(obsidian.secrets()).toEqual({ "my-key": "s3cret" });
	expect(JSON.parse(obsidian.read(DATA_PATH)).key).toBe("my-key");
});

test("a page stays open while its list changes", async () => {
	const { obsidian, plugin } = await startFixture();
	await obsidian.openSettings();
	await obsidian.click("Advanced");
	await obsidian.fill("Attempts", 5);
	await obsidian.click("Add rule");
	await expect(obsidian.click("Delete")).rejects.toThrow("2 controls");
	await obsidian.click("Delete", { within: "one" });
	expect(plugin.settings).toMatchObject({ attempts: 5, rules: ["two"] });
	await obsidian.click("Back");
	expect(obsidian.modal()).toContain("1 rules");
});
