// @vitest-environment jsdom
import { describe, expect, it } from "vitest";
import { makeRunSpec } from "../../../src/profiles/run-spec";
import { parseSettings } from "../../../src/profiles/settings";
import { startPlugin } from "../../support/plugin";
import { copyText, PAGE, save, SITE } from "./saving";

async function setUp(notes = {}) {
	const started = await startPlugin({ "Note.md": "Mine", ...notes });
	const { obsidian, simulator } = started;
	const { engine } = obsidian.plugin.context;
	const spec = makeRunSpec(parseSettings({}).settings, { title: "Test" }, simulator.clock.now());
	const put = (options?) => simulator.clock.run(save(engine, spec, options));
	return { ...started, store: engine.copies, put };
}

describe("copies in Obsidian", () => {
	it("follows them through the vault's events, and reads no note", async () => {
		const { obsidian, store } = await setUp({ "Old/Copy.md": copyText(PAGE) });
		await store.load();
		await obsidian.rename("Old", "New");
		expect(store.find(PAGE)?.path).toBe("New/Copy.md");
		await obsidian.write("Synced.md", copyText(`${PAGE}2`));
		expect(store.isCopy("Synced.md")).toBe(true);
		await obsidian.write("Synced.md", "No properties");
		await obsidian.delete("New");
		expect([store.find(PAGE), store.find(`${PAGE}2`)]).toEqual([undefined, undefined]);
		expect(obsidian.device.reads.filter((path) => path.endsWith(".md"))).toEqual([]);
		await obsidian.unload();
		expect(obsidian.app.metadataCache.listeners.size).toBe(0);
	});

	it("gives a file its name only when it is whole, and clears what a crash left", async () => {
		const { obsidian, put } = await setUp({ [`${SITE}/saving.everlink-tmp`]: "half" });
		const { path } = await put();
		const first = obsidian.device.writes.find((write) => write.path === path);
		expect(first.operation).toBe("rename");
		expect(obsidian.device.disk.list(SITE).files).toEqual([path]);
	});

	it("undoes a run, and says what it removed and kept", async () => {
		const { obsidian, put, run, wait } = await setUp();
		const { path } = await put({ images: ["x"] });
		const changed = await put({ page: "https://example.org/" });
		await obsidian.rename(path, "Moved.md");
		await obsidian.write(changed.path, `${obsidian.read(changed.path)}Remark`);
		await wait();
		await run("undo-last-run", "Undo");
		expect(JSON.stringify(obsidian.modal())).toMatch(/Removed 1 copy and 1 image.*was kept/);
		const paths = ["Moved.md", "Everlink copies/images", changed.path];
		expect(paths.map((each) => obsidian.exists(each))).toEqual([false, false, true]);
	});
});
