import { readdirSync, mkdirSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cliFolder } from "../../support/folder";
import { A, archived, B } from "../../support/samples";

const ignoring = (domain) =>
	JSON.stringify({ profiles: { default: { ignoredDomains: [domain] } } });
const IGNORES_A = ignoring("example.com");
const BOTH = `${A}\n\n${B}`;
const ONLY_B = `${A}\n\n${archived(B)}`;
const settingsIn = (config) => `${config}/plugins/everlink/data.json`;
const sentA = ({ simulator }) => JSON.stringify(simulator.requests).includes("example.com");

function besideVault(settings = settingsIn(".obsidian")) {
	const folder = cliFolder({ [`vault/${settings}`]: IGNORES_A, "vault/sub/a.md": BOTH });
	mkdirSync(folder.path("out"));
	return folder;
}

describe("from outside a vault", () => {
	test.each([settingsIn(".obsidian"), settingsIn(".mine"), ".everlink/data.json"])(
		"the folder above leaves out the notes that %s guards, and says so",
		async (settings) => {
			const folder = besideVault(settings);
			folder.write("b.md", B);
			const { stderr, json } = await folder.everlink("archive --json");
			expect(stderr).toContain(`1 note in another vault (${folder.path("vault")})`);
			expect(json().excluded).toMatchObject([{ reason: "other-vault", notes: 1 }]);
			expect([folder.read("b.md"), sentA(folder)]).toEqual([archived(B), false]);
		},
	);

	test.each(["check", "rescue", "scan", "status", "remove"])("%s does too", async (command) => {
		const folder = besideVault();
		const { json } = await folder.everlink(`${command} --json`);
		expect([json().excluded.length, folder.simulator.requests]).toEqual([1, []]);
	});

	test("a log cannot bring such a note back", async () => {
		const folder = besideVault();
		folder.write("log.csv", `URL,Note\n${A},vault/sub/a.md\n`);
		expect((await folder.everlink("retry log.csv")).stderr).toContain("in another vault");
		expect(folder.simulator.requests).toEqual([]);
	});

	describe.each([
		["vault", "link"],
		["vault/sub", "link"],
		["vault/sub/a.md", "link.md"],
	])("a link to %s", (target, name) => {
		const linked = () => {
			const folder = besideVault();
			symlinkSync(folder.path(target), folder.path(`out/${name}`));
			return folder;
		};

		test("means that vault when it is named", async () => {
			const folder = linked();
			await folder.everlink(`archive out/${name}`);
			expect([folder.read("vault/sub/a.md"), sentA(folder)]).toEqual([ONLY_B, false]);
		});

		test("is left out when it is come across", async () => {
			const folder = linked();
			expect((await folder.everlink("archive out")).stderr).toContain("in another vault");
			expect(folder.simulator.requests).toEqual([]);
		});

		test("does not get past the filters when it is named in a second vault", async () => {
			const folder = linked();
			mkdirSync(folder.path("out/.obsidian"));
			const { stderr } = await folder.everlink(`archive out/${name}`);
			expect(stderr).toContain(target === "vault" ? "an ignored domain" : "in another vault");
			expect(sentA(folder)).toBe(false);
		});
	});
});

describe("configuration folders", () => {
	test.each([{}, { ".obsidian/app.json": "{}" }])("a renamed one is used", async (more) => {
		const folder = cliFolder({ [settingsIn(".mine")]: IGNORES_A, "sub/a.md": BOTH, ...more });
		await folder.everlink("archive sub");
		expect(folder.read("sub/a.md")).toBe(ONLY_B);
		expect(readdirSync(folder.path(".mine/plugins/everlink/devices")).join()).toContain("undo.");
	});

	test("two with different filters send nothing until one is chosen", async () => {
		const folder = cliFolder({
			[settingsIn(".obsidian")]: ignoring("example.net"),
			[settingsIn(".phone")]: IGNORES_A,
			"a.md": BOTH,
		});
		const { code, stderr } = await folder.everlink("archive");
		expect([code, folder.simulator.requests]).toEqual([64, []]);
		expect(stderr).toContain("have different filters");
		await folder.everlink(`archive --config ${settingsIn(".phone")}`);
		expect(folder.read("a.md")).toBe(ONLY_B);
	});

	test.each([".obsidian", ".everlink"])("%s as a broken link sends nothing", async (name) => {
		const folder = cliFolder({ "a.md": A });
		symlinkSync(folder.path("gone"), folder.path(name));
		const { code, stderr } = await folder.everlink("archive");
		expect([code, folder.simulator.requests]).toEqual([64, []]);
		expect(stderr).toContain("leads nowhere");
	});

	test("install finds each one, and no other tool's folder", async () => {
		const folder = cliFolder({
			".desk/app.json": "{}",
			".phone/core-plugins.json": "{}",
			".deploy/app.json": '{"name":"site"}',
		});
		expect((await folder.everlink("install . --json")).json().folders).toEqual([
			folder.path(".desk/plugins/everlink"),
			folder.path(".phone/plugins/everlink"),
		]);
	});
});
