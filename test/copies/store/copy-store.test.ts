import { describe, expect, it } from "vitest";
import { copiesFolderOf } from "../../../src/copies/store/copy-paths";
import { defaultProfile } from "../../../src/profiles/profile";
import { parseSettings } from "../../../src/profiles/settings";
import { checksumOf } from "../../../src/vault/files/checksum";
import { journaledEdit } from "../../../src/vault/journaled-edit";
import { NoteScope } from "../../../src/vault/scope";
import {
	describeUndo,
	describeUndoPreview,
	previewUndo,
	undoLastRun,
} from "../../../src/vault/undo";
import { TestVault } from "../../support/vault";
import { content, copyText, PAGE, save, SITE } from "./saving";

function setUp(notes = {}) {
	const vault = new TestVault(notes);
	const put = (options?, spec = vault.spec()) => vault.clock.run(save(vault.engine, spec, options));
	const undo = (id?) => vault.clock.run(undoLastRun(vault.engine, id));
	const move = (from, to) => {
		vault.type(vault.text(from), to);
		vault.notes.texts.delete(from);
	};
	return { vault, put, undo, move, files: async () => (await vault.files.list()).sort() };
}

describe("saving a copy", () => {
	it("names it by site and title, and tells apart titles that differ only in case", async () => {
		const { put } = setUp();
		expect((await put()).path).toBe(`${SITE}/Title.md`);
		const second = await put({ page: "https://www.example.com/b", title: "TITLE" });
		expect(second.path).toMatch(/example\.com\/TITLE \([\da-f]{8}\)\.md$/);
		expect((await put({ title: "Renamed" })).path).toBe(`${SITE}/Title.md`);
	});

	it("takes neither the place nor the name of a user's note", async () => {
		const { put, vault } = setUp({ "Ideas/title.md": "Mine", [`${SITE}/Other.md`]: "Mine" });
		expect((await put()).path).toContain("Title (");
		expect((await put({ page: `${PAGE}2`, title: "Other" })).path).toContain("Other (");
		expect(vault.text(`${SITE}/Other.md`)).toBe("Mine");
	});

	it("uses the folder as the vault spells it", async () => {
		const { put } = setUp({ "everlink Copies/Note.md": "" });
		expect((await put()).path).toBe("everlink Copies/example.com/Title.md");
	});

	it("saves an image once across pages and runs, and anew if the first was changed", async () => {
		const { put, vault } = setUp();
		await put({ images: ["x", "x", "y"] });
		vault.restart();
		await put({ page: `${PAGE}2`, images: ["x"] });
		const [first] = vault.files.binaries.keys();
		expect(vault.files.binaries.size).toBe(2);
		vault.files.binaries.set(first, content("drawn on").bytes);
		await put({ page: `${PAGE}3`, images: ["x"] });
		expect(vault.files.binaries.size).toBe(3);
		expect(vault.files.binaries.get(first)).toEqual(content("drawn on").bytes);
	});

	it.each([
		["pdf", "pdf"],
		["MD", "md.txt"],
		["canvas", "canvas.txt"],
		["base", "base.txt"],
		["x/../y", "bin"],
	])("keeps a file of type %s as .%s", async (given, kept) => {
		const { put, vault } = setUp();
		const file = content("bytes", given);
		await put({ file });
		expect([...vault.files.binaries]).toEqual([[`${SITE}/Title.${kept}`, file.bytes]]);
	});

	it.each([
		"/tmp/x",
		"C:\\x",
		"~/x",
		"../x",
		"a/../../x",
		".obsidian",
		"a/.b",
		"",
		".",
		"a?",
		"a/nul",
		"./a\\b//c/",
	])("refuses the folder %j", (folder) =>
		expect(parseSettings({ profiles: { default: { copiesFolder: folder } } }).problems).toEqual([
			expect.stringContaining("copiesFolder"),
		]),
	);

	it("tidies a folder's path", () =>
		expect(copiesFolderOf({ ...defaultProfile(), copiesFolder: "a/b\u00a0c/" })).toBe("a/b c"));

	it("fails clearly on a full disk, and leaves nothing to undo", async () => {
		const { put, vault } = setUp();
		vault.files.isFull = true;
		await expect(put()).rejects.toThrow("cannot be saved: the disk is full.");
		expect(await previewUndo(vault.engine)).toBeUndefined();
	});

	it("has a checksum that notices any changed byte", () => {
		const sums = Array.from({ length: 23 * 8 }, (_, bit) => {
			const bytes = new Uint8Array(23);
			bytes[bit >> 3] = 1 << (bit % 8);
			return checksumOf(bytes);
		});
		expect(new Set(sums).size).toBe(sums.length);
	});
});

describe("finding a copy", () => {
	it("goes by its properties, under any spelling of the page", async () => {
		const clipping = "---\nsource: https://example.com/clip\n---\n";
		const { vault, move } = setUp({ "Any/where.md": copyText(PAGE), "Clip.md": clipping });
		const store = vault.engine.copies;
		await store.load();
		expect(store.find("http://www.example.com/a/?utm_source=x#top")?.path).toBe("Any/where.md");
		expect(store.find("https://example.com/clip")).toBeUndefined();
		const { revision } = store;
		move("Any/where.md", "Moved.md");
		expect(store.find(PAGE)).toEqual({ path: "Moved.md", source: PAGE, saved: "2026-01-02" });
		expect(store.revision).toBeGreaterThan(revision);
		vault.notes.texts.delete("Moved.md");
		expect(store.find(PAGE)).toBeUndefined();
	});

	it("keeps it out of a wide run without a word", async () => {
		const { vault } = setUp({ "Copy.md": copyText(PAGE), "Note.md": "" });
		const scope = await NoteScope.load(vault.engine, vault.spec());
		expect(scope.select(["Copy.md", "Note.md"])).toEqual({ included: ["Note.md"], excluded: [] });
	});
});

describe("undoing a run that saved copies", () => {
	it("takes back its edits and its files, also moved ones", async () => {
		const { vault, put, undo, move, files } = setUp({ "Note.md": "Mine" });
		const spec = vault.spec();
		await put({ images: ["x"] }, spec);
		await put({ page: `${PAGE}.pdf`, title: "Paper.pdf", file: content("%PDF", "pdf") }, spec);
		const edits = [{ start: 4, end: 4, text: " (copy)" }];
		await vault.engine.withLock(() =>
			journaledEdit(vault.engine, spec, { note: "Note.md" }, () => ({ edits })),
		);
		move(`${SITE}/Title.md`, "Read/Later.md");
		vault.files.binaries.set("Read/Paper.pdf", vault.files.binaries.get(`${SITE}/Paper.pdf`));
		vault.files.binaries.delete(`${SITE}/Paper.pdf`);
		vault.restart();
		expect(describeUndoPreview(await previewUndo(vault.engine))).toContain(
			"made 1 edit in 1 note and saved 2 copies, 1 file and 1 image.",
		);
		expect(describeUndo(await undo())).toBe(
			"Took back 1 edit in 1 note. Removed 2 copies, 1 file and 1 image.",
		);
		expect(await files()).toEqual(["Note.md"]);
		expect(vault.text()).toBe("Mine");
		expect(describeUndo(await undo())).toBe("There is no run to undo.");
	});

	it("keeps a changed copy with its file and its images", async () => {
		const { vault, put, undo, move } = setUp();
		const spec = vault.spec();
		const { path } = await put({ images: ["shared"], file: content("%PDF", "pdf") }, spec);
		await put({ page: `${PAGE}2`, title: "Two", images: ["shared", "own"] }, spec);
		vault.type(`${vault.text(path)}My remark`, path);
		move(path, "Mine.md");
		expect(describeUndo(await undo())).toBe(
			"Removed 1 copy and 1 image. Kept what was changed or is still in use: 1 copy, 1 file and 1 image.",
		);
		expect(vault.text("Mine.md")).toContain("My remark");
		expect(vault.files.binaries.size).toBe(2);
	});

	it("leaves what another run saved, even in the same place with the same content", async () => {
		const { vault, put, undo, files } = setUp();
		const first = vault.spec();
		const { path } = await put({ images: ["x"] }, first);
		vault.notes.texts.delete(path);
		await put({ images: ["x"] });
		const before = await files();
		await undo(first.id);
		expect(await files()).toEqual(before);
	});

	it("finishes after it was cut short", async () => {
		const { vault, put, undo, files } = setUp();
		await put({ images: ["x", "y"] });
		let removals = 0;
		const remove = (path) =>
			++removals > 2 ? Promise.reject(new Error("Killed")) : vault.files.remove(path);
		vault.restart((ports) => ({ ...ports, files: { ...ports.files, remove } }));
		await expect(undo()).rejects.toThrow("Killed");
		vault.restart();
		expect(describeUndo(await undo())).toBe("Removed 1 image.");
		expect(await files()).toEqual([]);
	});
});
