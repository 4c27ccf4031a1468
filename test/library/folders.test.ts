import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { A, archived, B } from "../support/samples";
import { program } from "./program";

test("a dry run gives what the command's gives, and sends and writes nothing", async () => {
	const folder = program({
		"notes/a.md": `${A}\n\nhttp://nas/`,
		"notes/b.md": new Uint8Array([0xc3]),
	});
	const preview = await folder.run('return everlink.archiveFolder("notes", { dryRun: true })');
	const printed = (await folder.everlink("archive notes --dry-run --json")).json();
	expect(preview).toEqual({ ...printed, state: "dry-run", unfinished: [] });
	expect(preview.edits[0].lines[0].after).toContain("/web/TIMESTAMP/");
	expect([folder.simulator.requests, readdirSync(folder.path("notes"))]).toEqual([
		[],
		["a.md", "b.md"],
	]);
});

test("a dry run names the unfinished run that a real call would finish", async () => {
	const folder = program({ "notes/a.md": A, "notes/b.md": B });
	folder.simulator.offline = true;
	const results = await folder.run(`return [
		await everlink.archiveFolder("notes/a.md"),
		await everlink.archiveFolder("notes/b.md", { dryRun: true }),
	]`);
	expect(results).toMatchObject([{ state: "offline" }, { unfinished: [{ notes: 1 }] }]);
});

test.each([
	[{}, ""],
	[{ content: true, exclude: ["b.md"] }, " --content --exclude b.md"],
])("checkFolder with %j gives what the command prints", async (options, flags) => {
	const files = { "a.md": `${A}\n\n${B} http://nas/`, "b.md": A, "c.md": new Uint8Array([0xc3]) };
	const [library, command] = [program(files), program(files)];
	for (const { simulator } of [library, command]) simulator.web.set(B, { status: 404 });
	const result = await library.run(`return everlink.checkFolder(".", ${JSON.stringify(options)})`);
	expect(result).toEqual((await command.everlink(`check --json${flags}`)).json());
	expect(result.summary).toMatchObject({ alive: 1, suspect: 1 });
});

test("checkFolder tells offline from broken, and rejects with an abort's reason", async () => {
	const { run, simulator } = program({ "a.md": A });
	simulator.offline = true;
	const results = await run(`
		const signal = AbortSignal.timeout(1);
		const reason = await everlink.checkFolder(".", { signal }).catch((error) => error);
		return [reason === signal.reason, await everlink.checkFolder(".")];
	`);
	expect(results).toMatchObject([true, { state: "offline", links: [] }]);
});

test("exclude starts at the current folder or at the given one, and warns of a glob without a match", async () => {
	const folder = program({
		"everlink.json": "{}",
		"docs/a.md": A,
		"docs/old/b.md": B,
		"docs/new/c.md": B,
	});
	const { excluded } = await folder.run(
		'return everlink.archiveFolder("docs", { exclude: ["docs/new", "old/*.md", "none/**"] })',
		{ stderr: /EverlinkWarning: exclude none\/\*\* matches no note/ },
	);
	expect(excluded).toMatchObject([{ reason: "exclude-option", notes: 2 }]);
	expect(folder.read("docs/a.md")).toBe(archived(A));
	expect(folder.simulator.requests.filter(({ url }) => url.includes("example.org"))).toEqual([]);
});
