// @vitest-environment jsdom
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { Plugin } from "../../obsidian/api/plugin";
import { createDevice } from "../../obsidian/device";
import { installDomHelpers } from "../../obsidian/dom-helpers";
import { Instance } from "../../obsidian/instance";
import { FOLDER, startPlugin } from "../../support/plugin";
import { A, archived, B } from "../../support/samples";

test("a call that comes before the settings and the files waits for both", async () => {
	installDomHelpers();
	const bundle = readFileSync("main.js", "utf8");
	const settings = JSON.stringify({ profiles: { default: { excludedPaths: ["Two.md"] } } });
	const files = { "One.md": A, "Two.md": B, [`${FOLDER}/data.json`]: settings };
	const instance = new Instance(createDevice({ bundle, files }), bundle);
	onTestFinished(() => instance.crash());
	const starting = instance.start();
	const reply = instance.app.cli.run("everlink:archive", "dry-run", "format=json");
	await starting;
	expect(JSON.parse(await reply)).toMatchObject({ links: [{ url: A }], excluded: [{ notes: 1 }] });
});

test("a run that the last start left counts as work, and is not started twice", async () => {
	const { obsidian, simulator, wait } = await startPlugin({ "One.md": A });
	await obsidian.cli("everlink:archive");
	await wait(0.05);
	await obsidian.restart();
	expect(await obsidian.cli("everlink:status")).toContain("Everlink is working.");
	expect(await obsidian.cli("everlink:archive")).toMatch(/^Error: .*running already/);
	await wait();
	expect(obsidian.read("One.md")).toBe(archived(A));
	expect(simulator.wayback.submissions).toHaveLength(1);
});

test("the commands go with the plugin, and come back with it", async () => {
	const { obsidian } = await startPlugin({ "One.md": A });
	await obsidian.cli("everlink:status");
	await obsidian.unload();
	expect([obsidian.app.cli.commands.size, obsidian.leaks()]).toEqual([0, []]);
	await obsidian.enable();
	expect(await obsidian.cli("everlink:status")).toContain("0% of 1 link");
});

test("a name that is taken costs only that command", async () => {
	const { obsidian, run } = await startPlugin({ "One.md": A });
	const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
	onTestFinished(() => warn.mockRestore());
	await obsidian.unload();
	obsidian.app.cli.commands.set("everlink:archive", {
		description: "",
		flags: null,
		handler: () => "",
	});
	await obsidian.enable();
	await run("archive-vault", "Archive");
	expect(await obsidian.cli("everlink:status")).toContain("100% of 1 link");
	expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("everlink:archive"));
});

test("the plugin works in an app that has no command line", async () => {
	const { registerCliHandler } = Plugin.prototype;
	Plugin.prototype.registerCliHandler = undefined;
	onTestFinished(() => void (Plugin.prototype.registerCliHandler = registerCliHandler));
	const { obsidian, run } = await startPlugin({ "One.md": A });
	await run("archive-vault", "Archive");
	expect([obsidian.read("One.md"), obsidian.app.cli.commands.size]).toEqual([archived(A), 0]);
});
