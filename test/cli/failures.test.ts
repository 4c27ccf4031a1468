import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { groupOf } from "../../src/archiving/causes/causes";
import { cliFolder } from "../support/folder";
import { A, archived, B } from "../support/samples";

async function afterRun() {
	const folder = cliFolder({ "a.md": `${A} ${A}\n\n${B}` });
	folder.simulator.web.set(A, { status: 403 });
	folder.simulator.web.set(B, { status: 404 });
	const { stderr } = await folder.everlink("archive");
	const groups = async () =>
		(await folder.everlink("failed --json")).json().groups.map(({ id, links }) => [id, links]);
	return { ...folder, stderr, groups };
}

test("the closing line, failed and status count the same links", async () => {
	const { everlink, stderr, groups } = await afterRun();
	expect(stderr).toContain("3 links not protected.");
	expect(await groups()).toEqual([
		["refused", 2],
		["dead", 1],
	]);
	expect((await everlink("status --json")).json().failed).toBe(3);
	expect((await everlink("failed --cause dead")).stdout).toMatch(
		/^The page seems to be gone: 1 link\n.*rescue --suspect.*\na\.md:3 .*\n.*404.*\n\n$/,
	);
});

test("a link that has an archive link by now, or is gone, is not failed", async () => {
	const { path, groups } = await afterRun();
	writeFileSync(path("a.md"), archived(A));
	expect(await groups()).toEqual([]);
});

test("a retry of one cause leaves the others", async () => {
	const { everlink, simulator, groups } = await afterRun();
	for (const url of [A, B]) simulator.web.set(url, {});
	await everlink("retry --cause refused");
	expect(await groups()).toEqual([["dead", 1]]);
});

test("auto-clear keeps the entries that a retry could not try", async () => {
	const { everlink, path, groups } = await afterRun();
	const settings = { profiles: { default: { autoClearFailed: true } } };
	writeFileSync(path("settings.json"), JSON.stringify(settings));
	writeFileSync(path("a.md"), `---\neverlink: false\n---\n${A} ${A}\n\n${B}`);
	expect((await everlink("retry --config settings.json")).stderr).toContain("Not retried");
	expect(await groups()).toHaveLength(2);
});

test.each([
	["capture", "The Wayback Machine is not taking captures without keys.", true, "keys"],
	["capture", "Today's Wayback Machine captures are used up.", true, "limit"],
	["capture", "archive.today asks for a CAPTCHA, so Everlink stopped asking it.", true, "captcha"],
	["capture", "The site's name does not resolve; it may be gone.", false, "dead"],
	["capture", "The site blocks the Wayback Machine.", false, "refused"],
	["look-up", "Arquivo.pt: It has no snapshot of this page.", true, "missing"],
	["write", "the note is read-only", true, "write"],
	["", "Timed out", true, "passing"],
])(
	"an entry without a cause is grouped by its words: %s %s",
	(stage, reason, retryCanHelp, group) => {
		expect(groupOf({ stage, reason, retryCanHelp })).toBe(group);
	},
);

test("the list is shown even when the settings cannot be read", async () => {
	const { everlink, write } = await afterRun();
	write(".everlink/data.json", "{");
	expect((await everlink("failed --json")).json().failures).toHaveLength(2);
});
