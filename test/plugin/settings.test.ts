// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { FOLDER, startPlugin } from "../support/plugin";
import { A, archived, B } from "../support/samples";

async function inSettings(options?, files = {}) {
	const plugin = await startPlugin({ "a.md": A, ...files }, options);
	await plugin.obsidian.open("a.md");
	await plugin.obsidian.openSettings();
	return plugin;
}

describe("the settings tab", () => {
	test.each([
		[{}, "The keys work. You have 30,000 captures left today."],
		[{ keys: false }, "Set both keys first."],
		[{ settings: { secretKeySecret: "everlink-ia-access-key" } }, "refused your keys"],
	])("tests the keys (%j)", async (options, verdict) => {
		const { obsidian, wait } = await inSettings(options);
		await obsidian.click("Test keys");
		await wait();
		expect(obsidian.modal()).toContain(verdict);
	});

	test("previews the label and saves it", async () => {
		const { obsidian, stored } = await inSettings();
		await obsidian.fill("Label", "{provider}, {date}");
		await obsidian.fill("Date format", "DD.MM.YYYY");
		expect(obsidian.modal()).toContain("Wayback Machine, 02.01.2026");
		expect(stored()).toMatchObject({
			version: 1,
			profiles: { default: { dateFormat: "DD.MM.YYYY" } },
		});
	});

	test.each([
		["", "Date format", "fish", "not a date format"],
		["Age of snapshots", "Refresh archive links older than", "-1", "from 0 to"],
		["Filters", "Ignore URLs", "fine\n^(a", "Invalid regular expression"],
		["Providers", "Chains for some URLs", "x.com => nowhere", '"nowhere" cannot be in a chain'],
		["Wayback Machine captures", "JavaScript time", "31", "from 0 to 30"],
	])("refuses a bad value in place: %s %s", async (page, label, value, message) => {
		const { obsidian } = await inSettings();
		if (page) await obsidian.click(new RegExp(`^${page}`));
		await obsidian.fill(label, value);
		expect([obsidian.modal(), obsidian.exists(`${FOLDER}/data.json`)]).toEqual([
			expect.stringContaining(message),
			false,
		]);
	});

	test("warns when archive.today is turned on", async () => {
		const { obsidian } = await inSettings();
		await obsidian.click(/^Providers/);
		expect(obsidian.modal()).not.toContain("Wikipedia");
		await obsidian.fill("archive.today", true);
		expect(obsidian.modal()).toContain("Wikipedia");
	});

	test("switches providers on, orders them, and keeps the last one on", async () => {
		const { obsidian, stored } = await inSettings();
		const chain = () => stored().profiles.default.chain;
		await obsidian.click(/^Providers/);
		await obsidian.fill("archive.today", true);
		await obsidian.fill("Arquivo.pt", true);
		expect(chain()).toEqual(["wayback", "archiveToday", "arquivo"]);
		await obsidian.fill("Capture at archive.today", true);
		await obsidian.click("Try Arquivo.pt earlier");
		await obsidian.click("Try Wayback Machine later");
		expect(chain()).toEqual(["arquivo", "wayback", "archiveToday:auto"]);
		for (const name of ["archive.today", "Arquivo.pt", "Wayback Machine"])
			await obsidian.fill(name, false);
		expect([chain(), obsidian.fieldValue("Wayback Machine")]).toEqual([["wayback"], true]);
	});

	test("tries a URL against the rules", async () => {
		const profile = {
			ignoredDomains: ["example.org"],
			substitutions: [{ find: "/a", replace: "/z" }],
			policies: ["/z => megalodon, wayback"],
		};
		const { obsidian } = await inSettings({ settings: { profiles: { default: profile } } });
		await obsidian.fill("Try a URL", B);
		expect(obsidian.modal()).toContain("Skipped (on an ignored domain: example.org)");
		await obsidian.fill("Try a URL", A);
		expect(obsidian.modal()).toContain("Submits https://example.com/z to megalodon, then wayback");
	});

	test("adds a substitution, but not a broken one", async () => {
		const { obsidian, stored } = await inSettings();
		await obsidian.click(/^Substitutions/);
		await obsidian.click("Add rule");
		await obsidian.fill("Find", "(a");
		await obsidian.fill("Regex", true);
		await obsidian.click("Save");
		expect(obsidian.modal()).toContain("Invalid regular expression");
		await obsidian.fill("Find", "(a)");
		await obsidian.click("Save");
		expect(stored().profiles.default.substitutions).toEqual([
			{ find: "(a)", replace: "", regex: true },
		]);
	});
});

describe("profiles", () => {
	test("are duplicated, renamed and deleted, but not the default", async () => {
		const { obsidian, stored } = await inSettings({
			settings: { profiles: { default: { attempts: 2 } } },
		});
		expect(obsidian.modal()).not.toMatch(/Rename|Delete/);
		await obsidian.click("Duplicate");
		await obsidian.click("Create");
		await obsidian.click("Rename");
		await obsidian.fill("Name", "Default");
		await obsidian.press("Enter");
		expect(obsidian.modal()).toContain("That name is taken");
		await obsidian.fill("Name", "work");
		await obsidian.click("Rename");
		expect(stored()).toMatchObject({ activeProfile: "work", profiles: { work: { attempts: 2 } } });
		await obsidian.click("Delete");
		await obsidian.click("Delete");
		expect([stored().activeProfile, Object.keys(stored().profiles)]).toEqual([
			"default",
			["default"],
		]);
	});

	test("a run keeps the one it started with", async () => {
		const { obsidian, wait, stored } = await startPlugin(
			{ "a.md": A },
			{ settings: { profiles: { other: { labelTemplate: "other" } } } },
		);
		await obsidian.open("a.md");
		await obsidian.runCommand("archive-note");
		await obsidian.runCommand("switch-profile");
		await obsidian.click("other");
		await wait();
		expect([stored().activeProfile, obsidian.editorText()]).toEqual(["other", archived(A)]);
	});
});

describe("data.json", () => {
	test("is picked up when sync changes it", async () => {
		const { obsidian, run } = await startPlugin({ "a.md": A }, { settings: {} });
		await obsidian.write(
			`${FOLDER}/data.json`,
			JSON.stringify({ profiles: { default: { labelTemplate: "synced" } } }),
		);
		await obsidian.open("a.md");
		await run("archive-note");
		expect(obsidian.editorText()).toContain("[synced]");
	});

	test.each(['{"profiles":', '{"profiles":{"default":{"ignoredDomains":"example.com"}}}'])(
		"%s sends nothing, and is set aside on a save",
		async (data) => {
			const { obsidian, simulator, run } = await inSettings({}, { [`${FOLDER}/data.json`]: data });
			await run("archive-note");
			expect([simulator.requests, obsidian.notices().at(-1)]).toEqual([
				[],
				expect.stringContaining("nothing is sent"),
			]);
			await obsidian.click("Use these values");
			expect(obsidian.read(obsidian.files().find((name) => name.includes("unreadable")))).toBe(
				data,
			);
		},
	);

	test("from a newer version is left alone", async () => {
		const { obsidian } = await inSettings({ settings: { version: 2 } });
		await obsidian.fill("Label", "x");
		expect(obsidian.read(`${FOLDER}/data.json`)).toBe('{"version":2}');
	});
});

test("private URLs are allowed only on Save, and never all at once", async () => {
	const { obsidian, stored, wait } = await startPlugin({}, { settings: {} });
	await obsidian.openSettings();
	await obsidian.click("Filters");
	await obsidian.click("Edit");
	await obsidian.fill("Patterns", "http");
	await obsidian.click("Save");
	expect([obsidian.modal(), stored()]).toEqual([expect.stringContaining("every site"), {}]);
	await obsidian.fill("Patterns", "http://wiki/");
	await obsidian.click("Save");
	await wait();
	expect(stored().profiles.default.allowPrivatePatterns).toEqual(["http://wiki/"]);
});

test("changing another setting does not accept a filter that could not be read", async () => {
	const settings = { profiles: { default: { ignoredDomains: "example.com" } } };
	const { obsidian, simulator, run, stored } = await startPlugin({ "a.md": A }, { settings });
	await obsidian.openSettings();
	await obsidian.fill("Label", "(Copy)");
	await obsidian.press("Escape");
	await obsidian.open("a.md");
	await run("archive-note");
	expect([simulator.requests, stored()]).toEqual([[], settings]);
});
