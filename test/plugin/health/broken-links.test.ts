// @vitest-environment jsdom
import { expect, test } from "vitest";
import { startPlugin } from "../../support/plugin";
import { archived, pages } from "../../support/samples";

const [FIRST, SECOND, LINKED, LOST, WORKING] = pages(5);
const NOTE = [FIRST, SECOND, archived(LINKED), LOST, WORKING].join("\n");

async function withBrokenLinks() {
	const plugin = await startPlugin({ "a.md": NOTE });
	const { simulator } = plugin;
	for (const url of [FIRST, SECOND, LINKED, LOST]) simulator.web.set(url, { status: 404 });
	for (const url of [FIRST, SECOND]) simulator.wayback.addCapture(url, "2020-06-01");
	return plugin;
}

const mainButtons = () =>
	[...document.querySelectorAll(".everlink-panel .mod-cta")].map((button) => button.textContent);

test("before a check the overview says so, and shows no count of broken links", async () => {
	const { obsidian, run } = await withBrokenLinks();
	await run("open-panel");
	expect(obsidian.sideView()).toContain("Not checked yet");
	expect(obsidian.sideView()).not.toMatch(/Broken|Dead/);
	expect(mainButtons()).toEqual(["Protect 4 links"]);
});

test("one check leads to a fix that is confirmed first and can be undone", async () => {
	const { obsidian, simulator, run, wait } = await withBrokenLinks();
	await run("check-vault");
	expect(obsidian.sideView()).toContain("4 broken, 3 have a snapshot");
	expect(obsidian.sideView()).toContain(
		"1 is protected already and needs no fix. No snapshot was found for 1 link.",
	);
	const toArchives = simulator.requests.filter(({ url }) => !pages(5).includes(url));
	expect(
		pages(5).filter((page) => toArchives.some(({ url }) => url.includes(new URL(page).host))),
	).toEqual([FIRST, SECOND, LOST]);

	await obsidian.click(/^Broken/);
	expect(obsidian.sideView()).toMatch(/Broken \(4\)[^]*Snapshot of 2026-01-02 · HTTP 404/);
	await obsidian.click("Back");
	await obsidian.click("Fix 2 links");
	await wait();
	expect(obsidian.read("a.md")).toBe(NOTE);
	await obsidian.click("Rescue");
	await wait();
	expect(obsidian.read("a.md")).toContain(
		[FIRST, SECOND].map((url) => archived(url, "20200601000000")).join("\n"),
	);
	expect(simulator.wayback.submissions).toEqual([]);
	await obsidian.click("Overview");
	await wait();
	expect(obsidian.sideView()).toContain("4 broken, 3 have a snapshot");
	expect(mainButtons()).toEqual(["Protect 1 link"]);

	await run("undo-last-run", "Undo");
	await run("open-panel");
	await wait();
	expect([obsidian.read("a.md"), mainButtons()]).toEqual([NOTE, ["Fix 2 links"]]);
});

test("an archive that fails to answer is not taken to have no snapshot", async () => {
	const { obsidian, simulator, run, wait } = await withBrokenLinks();
	simulator.wayback.inject("html-503", { times: Infinity });
	await run("check-vault");
	await wait(60);
	expect(obsidian.sideView()).toContain("4 broken, 1 has a snapshot, 3 not looked up yet");
});

test("a snapshot from after the page broke does not count", async () => {
	const { obsidian, simulator, run } = await startPlugin({ "a.md": LOST });
	simulator.web.set(LOST, { status: 404 });
	simulator.wayback.addCapture(LOST, "2026-01-05");
	await run("check-vault");
	expect(obsidian.sideView()).toContain("1 broken, no snapshot found");
});

test("rescuing one link from its row is confirmed too", async () => {
	const { obsidian, run, wait } = await withBrokenLinks();
	await run("check-vault");
	await obsidian.click(/^Broken/);
	await obsidian.fill("Search links and notes", FIRST);
	await obsidian.click("Actions for this link");
	await obsidian.click("Rescue");
	await wait();
	expect([obsidian.modal(), obsidian.read("a.md")]).toEqual([
		expect.stringContaining("1 link"),
		NOTE,
	]);
});

test("a check of working pages asks no archive, and counts the notes that are left out", async () => {
	const { obsidian, simulator, run } = await startPlugin(
		{ "a.md": archived(WORKING), "diary/b.md": LOST },
		{ settings: { profiles: { default: { excludedPaths: ["diary"] } } } },
	);
	await run("open-panel");
	expect(mainButtons()).toEqual(["Check links"]);
	await run("check-vault");
	expect(new Set(simulator.requests.map(({ url }) => url))).toEqual(new Set([WORKING]));
	expect(obsidian.sideView()).toContain("Left out: 1 note in the profile's excluded paths.");
});
