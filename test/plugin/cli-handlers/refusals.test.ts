// @vitest-environment jsdom
import { expect, test } from "vitest";
import { FOLDER, startPlugin } from "../../support/plugin";
import { A, archived, B } from "../../support/samples";

const NOTES = { "Notes/One.md": A, "Two.md": B, "photo.png": "" };
const COMMANDS = ["everlink:archive", "everlink:check", "everlink:status"];

test("what is not understood is refused with its cause, and starts nothing", async () => {
	const { obsidian, simulator, wait } = await startPlugin(NOTES);
	const cases = [
		[["pth=Notes"], 'Unknown flag "pth". This command takes path=<path>, file=<name>, active'],
		[["Notes"], 'Unknown flag "Notes"'],
		[["dryrun"], 'Unknown flag "dryrun"'],
		[["--dry-run"], 'Unknown flag "--dry-run"'],
		[["constructor"], 'Unknown flag "constructor"'],
		[["active=false"], "active takes no value"],
		[["format=xml"], 'format must be one of text, json, not "xml"'],
		[["path="], "path needs a value"],
		[["file= "], "file needs a value"],
		[["path"], "There is no note or folder"],
		[["path=/"], "leave out path="],
		[["path=."], "leave out path="],
		[["path=Notes/.."], 'There is no note or folder at "Notes/.."'],
		[["path=One.md"], 'There is no note or folder at "One.md"'],
		[["path=photo.png"], '"photo.png" is not a note'],
		[["file=Three"], 'There is no note named "Three"'],
		[["active"], "No note is active"],
		[["path=Notes", "file=Two"], "Give only one of path and file"],
		[["vault=Work"], "put vault= before the command"],
	] as const;
	for (const command of COMMANDS)
		for (const [words, cause] of cases) {
			const reply = await obsidian.cli(command, ...words);
			expect(reply).toMatch(/^Error: /);
			expect(reply).toContain(cause);
		}
	expect(await obsidian.cli("everlink:archive", "dry-run=yes")).toContain("takes no value");
	expect(await obsidian.cli("everlink:archive", "snapshot=old")).toContain("must be one of recent");
	expect(await obsidian.cli("everlink:check", "dry-run")).toContain('Unknown flag "dry-run"');
	await wait();
	expect([simulator.requests, obsidian.writes()]).toEqual([[], []]);
});

test("Obsidian's own flags are let through", async () => {
	const { obsidian } = await startPlugin(NOTES);
	const vault = `vault=${obsidian.app.vault.getName()}`;
	expect(await obsidian.cli("everlink:status", "--copy", vault)).toContain("0% of 2 links");
});

test.each([
	[`${FOLDER}/data.json`, /^Error: Some settings cannot be read.*data\.json/],
	[".obsidian/app.json", /^Error: .*app\.json/],
])("nothing starts while %s cannot be read", async (file, cause) => {
	const { obsidian, simulator, wait } = await startPlugin({ ...NOTES, [file]: "{ broken" });
	for (const command of COMMANDS) expect(await obsidian.cli(command)).toMatch(cause);
	await wait();
	expect(simulator.requests).toEqual([]);
});

test("a note that cannot be read is named", async () => {
	const { obsidian, wait } = await startPlugin({ "Old.md": new Uint8Array([0x68, 0xe9, 0x20]) });
	expect(await obsidian.cli("everlink:archive", "path=Old.md")).toMatch(/^Error: Skipped Old.md/);
	await obsidian.cli("everlink:check");
	await wait();
	expect(await obsidian.cli("everlink:status")).toMatch(/No page was checked.\n +Skipped Old.md/);
});

test.each(["everlink:archive", "everlink:check"])(
	"of two calls of %s at once, one is refused",
	async (command) => {
		const { obsidian } = await startPlugin(NOTES);
		const replies = await Promise.all([obsidian.cli(command), obsidian.cli(command)]);
		expect(replies.filter((reply) => /^Error: .*running already/.test(reply))).toHaveLength(1);
		expect(replies.filter((reply) => reply.includes("Started"))).toHaveLength(1);
	},
);

test("a run that was paused in the panel is not started again, and keeps no script waiting", async () => {
	const { obsidian, wait } = await startPlugin(NOTES);
	await obsidian.runCommand("archive-vault");
	await wait(0.01);
	await obsidian.click("Archive");
	await obsidian.click("Pause");
	await wait();
	expect(await obsidian.cli("everlink:archive")).toMatch(/^Error: .*is paused\. Resume or cancel/);
	expect(await obsidian.cli("everlink:status")).toMatch(/^Everlink is idle.\n.*: paused/);
});

test("a vault that the command-line tool holds is refused at once, until its claim is stale", async () => {
	const { obsidian, simulator, wait } = await startPlugin(NOTES);
	const holder = { host: "cli", device: "laptop", pid: 7 };
	const claim = JSON.stringify({ version: 1, holder, at: simulator.clock.now() });
	await obsidian.write(`${FOLDER}/locks/other.json`, claim);
	for (const command of ["everlink:archive", "everlink:check"])
		expect(await obsidian.cli(command)).toMatch(/^Error: The everlink command \(process 7/);
	expect(await obsidian.cli("everlink:archive", "dry-run")).toContain("Dry run");
	expect(await obsidian.cli("everlink:status")).toContain("0% of 2 links");

	await wait();
	await obsidian.cli("everlink:archive");
	await wait();
	expect(obsidian.read("Two.md")).toBe(archived(B));
});
