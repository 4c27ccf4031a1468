// @vitest-environment jsdom
import { expect, test } from "vitest";
import { FOLDER, startPlugin } from "../support/plugin";
import { A, archived, B, waybackAddress } from "../support/samples";

const NEED_FILES = [
	"retry-failed",
	"clear-failed",
	"check-pending",
	"undo-last-run",
	"import-wayback-archiver",
];
const offered = async (obsidian, ids) => {
	const commands = await obsidian.commands();
	return ids.filter((id) => commands.includes(id));
};

test("the palette offers a command only where it can do something", async () => {
	const { obsidian, run, wait } = await startPlugin({ "a.md": `Words ${A}` });
	const ids = [...NEED_FILES, "switch-profile", "open-archived", "archive-link"];
	await obsidian.open("a.md");
	await wait();
	expect(await offered(obsidian, ids)).toEqual([]);
	await run("archive-note");
	await obsidian.placeCursorAfter(A);
	expect(await offered(obsidian, ids)).toEqual(["undo-last-run", "open-archived", "archive-link"]);
});

test("nothing is hidden before the stores are read, or while another program may change them", async () => {
	const { obsidian, wait } = await startPlugin({});
	expect(await offered(obsidian, NEED_FILES)).toEqual(NEED_FILES);
	await wait();
	window.dispatchEvent(new Event("blur"));
	expect(await offered(obsidian, NEED_FILES)).toEqual(NEED_FILES);
	await wait();
	await obsidian.write(`${FOLDER}/failed_logs/failed.json`, "[]");
	window.dispatchEvent(new Event("focus"));
	await wait();
	expect(await offered(obsidian, NEED_FILES)).toEqual(["retry-failed"]);
});

test("a hotkey runs a command that the palette hides", async () => {
	const { obsidian, run, wait } = await startPlugin({});
	await wait();
	await run("check-pending");
	expect(obsidian.notices().join()).toContain("No snapshots are pending.");
});

test("opening the archived version takes the note's link, offers a look-up, and sends nothing private", async () => {
	const secret = "https://example.com/a?token=0123456789abcdef0123";
	const text = `${archived(A)}\n\n${B}\n\n${secret}`;
	const { obsidian, simulator, run } = await startPlugin({ "a.md": text });
	await obsidian.open("a.md");
	await obsidian.placeCursorAfter(A);
	await run("open-archived");
	expect(obsidian.openedUrls()).toEqual([waybackAddress(A)]);
	await obsidian.placeCursorAfter(secret);
	await run("open-archived");
	expect([obsidian.modal(), obsidian.notices().at(-1)]).toEqual([
		undefined,
		expect.stringContaining("private"),
	]);
	await obsidian.placeCursorAfter(B);
	await run("open-archived");
	expect(simulator.requests).toEqual([]);
	simulator.wayback.addCapture(B, "2020-06-01");
	await obsidian.click("Look it up");
	await simulator.clock.advance(300_000);
	expect(obsidian.modal()).toContain("2020-06-01");
});

test("relabelling is previewed, and can be undone", async () => {
	const settings = { profiles: { default: { labelTemplate: "{provider}, {date}" } } };
	const { obsidian, run } = await startPlugin({ "a.md": archived(A) }, { settings });
	await run("relabel-vault", "Relabel");
	expect(obsidian.read("a.md")).toBe(`${A} [Wayback Machine, 2026-01-02](${waybackAddress(A)})`);
	await run("undo-last-run", "Undo");
	expect(obsidian.read("a.md")).toBe(archived(A));
});
