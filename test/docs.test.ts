// @vitest-environment jsdom
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { brokenLinks, manualPages } from "../scripts/broken-links.mjs";
import { GROUPS } from "../src/archiving/causes/causes";
import { Terminal } from "../src/cli/output/terminal.mts";
import { createProgram } from "../src/cli/program.mts";
import { isDeviceKey } from "../src/plugin/device-settings";
import { parseSettings } from "../src/profiles/settings";
import { SettingsDialog } from "./obsidian/api/settings/settings-dialog";
import { cliFolder } from "./support/folder";
import { startPlugin } from "./support/plugin";
import { TestVault } from "./support/vault";

const read = (name) => readFileSync(name, "utf8");
const program = createProgram(new Terminal(), () => undefined);

const cellsOf = (row) =>
	row
		.split("|")
		.slice(1, -1)
		.map((cell) => cell.trim());
/** The cells of every table row whose second cell is code, without their markup. */
const rowsIn = (text) =>
	text
		.match(/^\|[^|]*\| `.*/gm)
		.map((row) => cellsOf(row).map((cell) => cell.replace(/^(`|\*\*)(.*)\1$/, "$2")));
const flagsIn = (text) => [...new Set(text.match(/--[a-z][a-z-]+/g))].sort();

test("commands.md lists every palette command by id and name", async () => {
	const { obsidian } = await startPlugin({ "a.md": "" });
	const commands = [...obsidian.app.commands.all.values()].filter(({ id }) =>
		id.startsWith("everlink:"),
	);
	const listed = rowsIn(read("docs/commands.md")).map(
		([name, id]) => `everlink:${id} Everlink: ${name}`,
	);
	expect(listed.sort()).toEqual(commands.map(({ id, name }) => `${id} ${name}`).sort());
});

test("cli.md has a section for each command, with exactly its flags", () => {
	const sections = read("docs/cli.md")
		.split("## Commands for notes")[1]
		.split(/^### /m)
		.slice(1)
		.map((section) => [
			section.split("\n", 1)[0],
			flagsIn(
				section
					.split(/^## /m)[0]
					.match(/^(It (also )?takes |\| `-).*/gm)
					?.join(" ") ?? "",
			),
		]);
	const commands = program.commands.map((command) => [
		command.name(),
		flagsIn(
			command.options
				.map(({ long }) => long)
				.join(" ")
				.replace("--json", ""),
		),
	]);
	expect(Object.fromEntries(sections)).toEqual(Object.fromEntries(commands));
});

test.each([program, ...program.commands].map((command) => [command.name(), command]))(
	"the help of %s has an example with flags that exist",
	(_, command) => {
		let help = "";
		command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
		const [, name, rest] = /Example:\n {2}everlink (\w+)(.*)/.exec(help);
		const known = program.commands
			.find((each) => each.name() === name)
			.options.map(({ long }) => long);
		expect(known).toEqual(expect.arrayContaining(flagsIn(rest)));
	},
);

test("settings.md lists every key with its default", () => {
	const { profiles, ...shared } = parseSettings({}).settings;
	const listed = rowsIn(read("docs/settings.md")).map(([, key, value]) => [key, JSON.parse(value)]);
	expect(Object.fromEntries(listed)).toEqual({ ...shared, ...profiles.default });
});

test("settings.md has the screen's groups, pages and labels in order, each label with its key", async () => {
	const addTab = vi.spyOn(SettingsDialog.prototype, "addTab");
	// With every provider on, no row is hidden.
	const chain = ["wayback", "permacc", "arquivo", "megalodon", "archiveIt", "archiveToday"];
	await startPlugin({ "a.md": "" }, { settings: { profiles: { default: { chain } } } });
	const groups = addTab.mock.calls[0][1].getSettingDefinitions();
	const flatten = (item) => [item, ...(item.items ?? []).flatMap(flatten)];
	const screen = groups.flatMap(({ heading, items }) => [
		{ name: heading },
		...items.flatMap(flatten).filter(({ name }) => name),
	]);

	const [page] = read("docs/settings.md").split("## Settings files");
	const labels = [...page.matchAll(/^(?:##+ (.*)|\| \*\*(.*?)\*\*)/gm)];
	expect(labels.map(([, heading, label]) => heading ?? label)).toEqual(
		screen.map(({ name }) => name),
	);
	const stored = screen.filter(({ control }) => control && !isDeviceKey(control.key));
	expect(rowsIn(page).map(([label, key]) => [label, key])).toEqual(
		expect.arrayContaining(stored.map(({ name, control }) => [name, control.key])),
	);
});

test("large-vault.md lists every cause of failure by title and id", () => {
	const [, section] = read("docs/large-vault.md").split("## Links that failed");
	expect(rowsIn(section).map(([title, id]) => [id, title])).toEqual(
		Object.entries(GROUPS).map(([id, { title }]) => [id, title]),
	);
});

test("the source files that the manual names exist", () => {
	const named = manualPages(".").flatMap((page) =>
		[...read(page).matchAll(/`([\w-]+\/[\w/.-]+\.m?ts)`/g)].map(([, path]) => path),
	);
	expect(named).toContain("src/ports.ts");
	expect(named.filter((path) => !existsSync(path) && !existsSync(`src/${path}`))).toEqual([]);
});

test("the README names every page and every service, and providers.md every provider", () => {
	const [readme, providers] = [read("README.md"), read("docs/providers.md")];
	for (const page of manualPages(".").slice(1)) expect(readme).toContain(`(${page})`);
	for (const { service } of new TestVault({}).engine.providers.all) {
		expect([readme.includes(service.name), providers.includes(`\`${service.id}\``)]).toEqual([
			true,
			true,
		]);
	}
});

test("every link, anchor and picture of the manual leads somewhere", () => {
	expect(brokenLinks(".")).toEqual([]);
});

test("the link checker finds a missing page, heading or picture, and a link out of the package", () => {
	const { root } = cliFolder({
		"outside.md": "",
		"package/README.md": [
			"[a](docs/a.md#archivetoday-1) [b](docs/b.md) [c](docs/a.md#in-code) [d](../outside.md)",
			'[![e](e.png)](https://example.com/) <img src="f.png"> [g][g] `[h](h.md)`',
			"[g]: #nowhere",
		].join("\n\n"),
		"package/docs/a.md":
			"# archive.today\n## `archive.today`\n```\n# In code\n```\n[i](../README.md)",
	});
	const broken = ["docs/b.md", "docs/a.md#in-code", "../outside.md", "e.png", "f.png", "#nowhere"];
	expect(brokenLinks(join(root, "package"))).toEqual(broken.map((link) => `README.md: ${link}`));
});
