// @vitest-environment jsdom
import { expect, test } from "vitest";
import { defaultProfile } from "../../src/profiles/profile";
import { startPlugin } from "../support/plugin";
import { A, archived, B } from "../support/samples";

const BOTH = `${A}\n\n${B}`;
const IGNORES_A = '{ "ignoredDomains": ["example.com"], /* A comment. */ }';

async function archiveNote({ obsidian, run }, note = "a.md") {
	await obsidian.open(note);
	await run("archive-note");
	return obsidian.editorText();
}

test("a filter at the top level of data.json is obeyed, and outlives a save", async () => {
	const settings = { ignoredDomains: ["example.com"], profiles: { default: defaultProfile() } };
	const plugin = await startPlugin({ "a.md": BOTH }, { settings });
	expect(await archiveNote(plugin)).toBe(`${A}\n\n${archived(B)}`);
	await plugin.obsidian.openSettings();
	await plugin.obsidian.fill("Label", "(Copy)");
	await plugin.wait();
	expect(plugin.stored().profiles.default).toMatchObject({
		labelTemplate: "(Copy)",
		ignoredDomains: ["example.com"],
	});
});

test("the filters of everlink.json are obeyed", async () => {
	const plugin = await startPlugin({ "a.md": BOTH, "everlink.json": IGNORES_A }, { settings: {} });
	expect(await archiveNote(plugin)).toBe(`${A}\n\n${archived(B)}`);
});

test("an everlink.json that arrives broken stops all sending until it is mended", async () => {
	const plugin = await startPlugin({ "a.md": BOTH }, { settings: {} });
	await plugin.obsidian.write("everlink.json", '{ "ignoreDomains": ["example.com"] }');
	await archiveNote(plugin);
	expect([plugin.simulator.requests, plugin.obsidian.notices().at(-1)]).toEqual([
		[],
		expect.stringContaining("everlink.json: ignoreDomains"),
	]);
	await plugin.obsidian.write("everlink.json", IGNORES_A);
	expect(await archiveNote(plugin)).toBe(`${A}\n\n${archived(B)}`);
});

test("the notes of a subfolder with its own everlink.json are left out", async () => {
	const files = { "site/docs/a.md": BOTH, "site/everlink.json": IGNORES_A };
	const plugin = await startPlugin(files, { settings: {} });
	expect([await archiveNote(plugin, "site/docs/a.md"), plugin.simulator.requests]).toEqual([
		BOTH,
		[],
	]);
	expect(plugin.obsidian.notices().join()).toContain("in another vault (site)");
});

test("a check visits nothing that everlink.json keeps back", async () => {
	const filters = JSON.stringify({ ignoredDomains: ["example.com"], excludedPaths: ["drafts"] });
	const files = { "a.md": BOTH, "drafts/c.md": "https://example.net/c", "everlink.json": filters };
	const { run, simulator } = await startPlugin(files, { settings: {} });
	await run("check-vault");
	const sent = JSON.stringify(simulator.requests);
	expect(["example.com", "example.net", "example.org"].map((site) => sent.includes(site))).toEqual([
		false,
		false,
		true,
	]);
});
