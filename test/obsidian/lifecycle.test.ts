// @vitest-environment jsdom
import { expect, test } from "vitest";
import { startFixture } from "./fixture/start-fixture";
import { DATA_PATH } from "./fixture/world";
import { startObsidian } from "./index";

test("a bundle cannot require Node or reach its globals", async () => {
	await expect(startObsidian({ bundle: 'require("node:fs")' })).rejects.toThrow("Cannot find");
	const seen = "typeof process, typeof Buffer, typeof global, typeof fetch, typeof window.process";
	await expect(startObsidian({ bundle: `throw new Error([${seen}].join())` })).rejects.toThrow(
		"undefined,undefined,undefined,undefined,undefined",
	);
});

test("timers and dates follow the given clock", async () => {
	const { obsidian, clock } = await startFixture();
	await obsidian.runCommand("fetch");
	await obsidian.click("Fetch");
	await clock.advance(59_999);
	expect(obsidian.requests()).toEqual([]);
	await clock.advance(1);
	expect(obsidian.read("Fetched.md")).toBe("Hello at 2026-01-02T03:05:00.000Z");
});

test("requestUrl throws from 400, parses JSON late and capitalizes headers on mobile", async () => {
	const { api, obsidian } = await startFixture({ mobile: true });
	const url = "https://example.com/429";
	await expect(api.requestUrl(url)).rejects.toThrow("status 429");
	const response = await api.requestUrl({ url, throw: false });
	expect(response.headers).toEqual({ "Retry-After": "5" });
	expect(() => response.json).toThrow(SyntaxError);
	expect(obsidian.statusBar()).toBeUndefined();
});

test("leftovers name what the plugin did not register", async () => {
	const { obsidian, plugin, app } = await startFixture();
	plugin.seen.window.setTimeout(() => {}, 5);
	plugin.seen.window.document.addEventListener("click", () => {});
	app.vault.on("create", () => {});
	await obsidian.unload();
	expect(obsidian.commands()).toEqual([]);
	expect(obsidian.leftovers()).toEqual([
		"timeout of 5 ms",
		"document listener for click",
		"app listener for create",
	]);
});

test("after a crash the old instance neither writes nor sends", async () => {
	const { obsidian, plugin, app, api, clock } = await startFixture();
	await obsidian.runCommand("fetch");
	await obsidian.click("Fetch");
	void plugin.saveData({});
	obsidian.crash();
	await obsidian.restart();
	void api.requestUrl("https://example.com/");
	app.saveLocalStorage("late", true);
	await clock.advance(60_000);
	expect([obsidian.writes(), obsidian.requests()]).toEqual([[], []]);
	expect(obsidian.app.loadLocalStorage("late")).toBeNull();
});

test("a restart keeps the disk, secrets and local storage", async () => {
	const { obsidian, plugin, app } = await startFixture({ firstRun: true });
	expect(obsidian.notices()).toEqual(["Welcome"]);
	expect(await plugin.loadData()).toBeNull();
	expect(() => app.secretStorage.setSecret("Not valid", "x")).toThrow("lowercase");
	app.secretStorage.setSecret("key", "s3cret");
	app.saveLocalStorage("here", { on: true });
	await plugin.saveData({ loud: true });
	await obsidian.restart();
	expect(obsidian.notices()).toEqual([]);
	expect(obsidian.plugin?.settings).toMatchObject({ loud: true });
	expect(obsidian.app.secretStorage.getSecret("key")).toBe("s3cret");
	expect(obsidian.app.loadLocalStorage("here")).toEqual({ on: true });
});

test("only another program's change to the settings is announced", async () => {
	const { obsidian, plugin } = await startFixture();
	await plugin.saveData({ loud: true });
	await obsidian.settle();
	expect(plugin.settings.loud).toBe(false);
	await obsidian.write(DATA_PATH, '{"loud": true}');
	expect(plugin.settings.loud).toBe(true);
});
