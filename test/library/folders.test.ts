import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { A, B } from "../support/samples";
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
