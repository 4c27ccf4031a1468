// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { FOLDER, startPlugin } from "../support/plugin";
import { countArchiveLinks, pages } from "../support/samples";

const NOTES = { "a.md": pages(40).join("\n") };

const folderOf = (obsidian) =>
	Object.fromEntries(obsidian.files(FOLDER).map((path) => [path, obsidian.read(path)]));

const writtenBy = (obsidian) =>
	new Set<string>(
		obsidian
			.writes()
			.filter(({ operation, path }) => operation !== "mkdir" && path.startsWith(FOLDER))
			.map(({ path }) => path),
	);

async function startedRun() {
	const first = await startPlugin(NOTES);
	await first.obsidian.runCommand("archive-vault");
	await first.wait(0.01);
	await first.obsidian.click("Archive");
	await first.wait(0.5);
	return first;
}

/** A page holds one app, so the first device stands still from here until it is restarted. */
async function secondDevice(first) {
	const second = await startPlugin({
		"a.md": first.obsidian.read("a.md"),
		...folderOf(first.obsidian),
	});
	await second.wait(3);
	return second;
}

describe("a second device", () => {
	test("leaves the first one's run alone, and offers to take it", async () => {
		const first = await startedRun();
		const { obsidian, simulator } = await secondDevice(first);
		expect([simulator.requests, [...writtenBy(obsidian)]]).toEqual([[], []]);
		await obsidian.runCommand("open-panel");
		expect(obsidian.sideView()).toContain("belongs to another device");
	});

	test("finishes a run that it takes, in files of its own, and the first does not resume it", async () => {
		const first = await startedRun();
		const { obsidian, wait } = await secondDevice(first);
		await obsidian.runCommand("open-panel");
		await obsidian.click("Take over");
		await wait(0.2);
		const justTaken = folderOf(obsidian);
		await wait(30);
		expect(countArchiveLinks(obsidian.read("a.md"))).toBe(40);
		expect([...writtenBy(obsidian)].filter((path) => writtenBy(first.obsidian).has(path))).toEqual(
			[],
		);

		obsidian.crash();
		for (const [path, text] of Object.entries(justTaken)) await first.obsidian.write(path, text);
		const requests = first.simulator.requests.length;
		await first.obsidian.restart();
		await first.wait(10);
		expect(first.simulator.requests).toHaveLength(requests);
	});

	test("makes the first let go of a run under way once sync brings the news", async () => {
		const first = await startedRun();
		const second = await secondDevice(first);
		await second.obsidian.runCommand("open-panel");
		await second.obsidian.click("Take over");
		await second.wait(0.1);
		second.obsidian.crash();

		await first.obsidian.restart();
		await first.wait(0.5);
		for (const path of writtenBy(second.obsidian))
			if (second.obsidian.exists(path))
				await first.obsidian.write(path, second.obsidian.read(path));
		await first.wait(0.3);
		const soon = [first.simulator.requests.length, first.obsidian.read("a.md")];
		await first.wait(30);
		expect([first.simulator.requests.length, first.obsidian.read("a.md")]).toEqual(soon);
		await first.obsidian.runCommand("open-panel");
		expect(first.obsidian.sideView()).toMatch(/Take over[^]*Nothing is running/);
	});
});

describe("a run", () => {
	async function interrupted(...endings: ("crash" | "quit")[]) {
		const started = await startedRun();
		for (const ending of endings) {
			if (ending === "crash") started.obsidian.crash();
			await started.obsidian.restart();
			await started.wait(0.1);
		}
		return started;
	}

	test.each([[["crash"]], [["quit", "quit", "quit"]], [["crash", "quit"]]] as const)(
		"goes on by itself after %j, and captures no page twice",
		async (endings) => {
			const { obsidian, simulator, wait } = await interrupted(...endings);
			await wait(30);
			expect(countArchiveLinks(obsidian.read("a.md"))).toBe(40);
			expect(pages(40).filter((url) => simulator.wayback.captures(url).length !== 1)).toEqual([]);
		},
	);

	test("comes back paused if the app died at its last resume, and stays so", async () => {
		const { obsidian, simulator, wait } = await interrupted("crash", "crash");
		expect(obsidian.notices().join()).toContain("closed unexpectedly");
		const requests = simulator.requests.length;
		await obsidian.restart();
		await wait(10);
		expect(simulator.requests).toHaveLength(requests);
		await obsidian.runCommand("open-panel");
		await obsidian.click("Resume");
		await wait(30);
		expect(countArchiveLinks(obsidian.read("a.md"))).toBe(40);
	});
});
