import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { makePlan } from "../../../src/archiving/plan/planner";
import { nodeEngine } from "../../../src/node/node-engine.mts";
import { findVault } from "../../../src/node/vault/find-vault.mts";
import { makeRunSpec } from "../../../src/profiles/run-spec";
import { parseSettings } from "../../../src/profiles/settings";
import { undoLastRun } from "../../../src/vault/undo";
import { copyText, PAGE, save, SITE } from "./saving";

function setUp() {
	const outside = fs.mkdtempSync(join(tmpdir(), "everlink-"));
	onTestFinished(() => fs.rmSync(outside, { recursive: true }));
	const at = (path = "") => join(outside, "vault", path);
	for (const folder of [".git", "docs"]) fs.mkdirSync(at(folder), { recursive: true });
	const engine = () => nodeEngine(findVault([at("docs")]), () => undefined);
	const spec = makeRunSpec(parseSettings({}).settings, { title: "Test" }, Date.now());
	return { outside, at, engine, spec, put: (options?) => save(engine(), spec, options) };
}

describe("copies on disk", () => {
	it("finds one that was moved, is ignored by git and has long properties", async () => {
		const { at, engine } = setUp();
		const long = copyText(PAGE).replace("saved", `remark: ${"x".repeat(5000)}\nsaved`);
		fs.writeFileSync(at("Moved.md"), `\ufeff${long.replaceAll("\n", "\r\n")}`);
		fs.writeFileSync(at(".gitignore"), "*.md");
		const store = engine().copies;
		await store.load();
		expect(store.find(PAGE)?.path).toBe("Moved.md");
	});

	it("passes over them without listing their links", async () => {
		const { at, engine, spec } = setUp();
		fs.writeFileSync(at("docs/Copy.md"), copyText(PAGE, "[A link](https://example.org/)"));
		const plan = await makePlan(engine(), spec, [{ note: "docs/Copy.md" }]);
		expect(plan).toMatchObject({ notes: [], notesRead: 0, unreadable: [] });
	});

	it("writes nothing through a symbolic link", async () => {
		const { outside, at, put } = setUp();
		fs.mkdirSync(at("Everlink copies"));
		fs.symlinkSync(outside, at(SITE));
		await expect(put()).rejects.toThrow(`the folder "${SITE}" is a symbolic link`);
		fs.unlinkSync(at(SITE));
		fs.mkdirSync(at(SITE));
		fs.symlinkSync(join(outside, "target.md"), at(`${SITE}/Title.md`));
		expect((await put()).path).toContain("Title (");
		expect(fs.readdirSync(outside)).toEqual(["vault"]);
	});

	it("says so when a file is where the folder should be", async () => {
		const { at, put } = setUp();
		fs.writeFileSync(at("Everlink copies"), "");
		await expect(put()).rejects.toThrow('"Everlink copies" is a file and not a folder');
	});

	it("undoes down to the folders, with what a crash left in them", async () => {
		const { at, engine, put } = setUp();
		await put({ images: ["x"] });
		expect(fs.readdirSync(at(SITE))).toEqual(["Title.md"]);
		fs.writeFileSync(at(`${SITE}/.new.everlink-tmp`), "half");
		const { copies } = await undoLastRun(engine());
		expect(copies).toEqual({ removed: { copy: 1, file: 0, image: 1 }, kept: [] });
		expect(fs.readdirSync(at()).sort()).toEqual([".everlink", ".git", "docs"]);
	});
});
