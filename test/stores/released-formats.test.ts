import { cpSync, mkdirSync, readdirSync, renameSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, test } from "vitest";
import { HOUR } from "../simulator";
import { cliFolder } from "../support/folder";
import { A, archived } from "../support/samples";

// Each folder holds what one format version stored. They are never edited: a new version adds one.
const FIXTURES = "test/stores/fixtures";

const PLUGIN_FOLDER = ".obsidian/plugins/everlink";

function withFixture(version: string, state: string) {
	const folder = cliFolder();
	cpSync(`${FIXTURES}/${version}`, folder.root, { recursive: true });
	mkdirSync(dirname(folder.path(state)), { recursive: true });
	renameSync(folder.path("state"), folder.path(state));
	return folder;
}

describe.each([
	["version-1", ".everlink"],
	["version-1", PLUGIN_FOLDER],
])("what %s stored in %s", (version, state) => {
	const opened = () => withFixture(version, state);

	test("opens whole", async () => {
		const { json, stderr } = await opened().everlink("status --json");
		expect([json(), stderr]).toMatchObject([
			{
				links: { protected: 1, unprotected: 1, suspect: 1 },
				unfinished: [{ urls: 1 }],
				pending: [{ page: "https://example.com/waiting" }],
				failed: 1,
			},
			"",
		]);
		expect(json().services[0].requests).toBeGreaterThan(0);
	});

	test("its settings, known snapshots, cache and saved list are used", async () => {
		const { everlink, write, simulator } = opened();
		write("New.md", `${A} https://example.net/`);
		expect((await everlink("archive New.md --dry-run")).stdout).toMatch(
			/web\/20260102030405[^]*1 on an ignored domain/,
		);
		expect((await everlink(`snapshots ${A} --json`)).json().fromCache).toBe(true);
		expect((await everlink("save https://example.org/saved --resume")).stdout).toContain(
			"web/20260102030405",
		);
		expect(simulator.requests).toEqual([]);
	});

	test("its run is finished, and its journal undone", async () => {
		const { everlink, read, simulator } = opened();
		simulator.wayback.addCapture("https://example.com/waiting", "2026-01-02T03:05:00Z");
		await simulator.clock.advance(2 * HOUR);
		await everlink("undo");
		expect(read("Done.md")).toBe(`[a](${A}) and https://example.com/refused\n`);
		await everlink("archive Done.md");
		expect(read("Waiting.md")).toBe(
			`${archived("https://example.com/waiting", "20260102030500")}\n`,
		);
	});

	test.each(readdirSync(`${FIXTURES}/${version}/state/failed_logs`))(
		"%s is retried",
		async (log) => {
			const { everlink } = opened();
			await everlink("check");
			expect(
				(await everlink(`retry ${state}/failed_logs/${log} --json`)).json().summary.inserted,
			).toBe(1);
		},
	);
});

describe("what the plugin stored in its device's files", () => {
	const opened = () => withFixture("version-1-devices", PLUGIN_FOLDER);

	test("opens whole, and its journal is undone", async () => {
		const { everlink, read } = opened();
		const { json, stderr } = await everlink("status --json");
		expect([json(), stderr]).toMatchObject([
			{ unfinished: [{ urls: 1 }], pending: [{ page: "https://example.com/waiting" }], failed: 1 },
			"",
		]);
		await everlink("undo");
		expect(read("Done.md")).toBe(`[a](${A}) and https://example.com/refused\n`);
		expect((await everlink("undo")).stdout).toContain("no run to undo");
	});

	test("its run is left to the plugin, unless it is cancelled", async () => {
		const { everlink, read } = opened();
		const unfinished = async () => (await everlink("status --json")).json().unfinished;
		await everlink("archive Done.md");
		expect([read("Waiting.md"), await unfinished()]).toMatchObject([
			"https://example.com/waiting\n",
			[{ urls: 1 }],
		]);
		await everlink("cancel");
		expect(await unfinished()).toEqual([]);
	});
});
