import { readdirSync } from "node:fs";
import { hostname } from "node:os";
import { expect, test } from "vitest";
import { A, archived } from "../support/samples";
import { program } from "./program";

const CLIENT = "const client = everlink.createArchive(everlink.providers.wayback());";

/** Makes each call in turn, and expects the start of its `kind: message`. */
async function expectFailures({ run }, cases: Record<string, string>, options = {}) {
	const calls = Object.keys(cases).map((call) => `await failure(${call})`);
	const failures = await run(
		`${CLIENT} const { archiveFolder, archiveText, checkFolder } = everlink; return [${calls}]`,
		options,
	);
	const starts = Object.entries(cases).map(([call, start], index) => [
		call,
		failures[index].startsWith(start) ? start : failures[index],
	]);
	expect(Object.fromEntries(starts)).toEqual(cases);
}

test("an option that was meant to hold something back never leads to a request", async () => {
	const folder = program({ "notes/a.md": A });
	const options = [
		...["dryrun", "dry_run", "'dry-run'", "DryRun", "dyrRun", "dry", "isDryRun", "preview"].map(
			(name) => `{ ${name}: true }`,
		),
		...["exlude", "excludes", "excludedPaths", "ignoredDomains", "provider"].map(
			(name) => `{ ${name}: ["a"] }`,
		),
		...[
			'{ dryRun: "true" }',
			'{ snapshots: "existing" }',
			"{ publish: false }",
			"true",
			'"--dry-run"',
		],
	];
	const calls = options.flatMap((each) => [
		`archiveFolder("notes", ${each})`,
		`checkFolder("notes", ${each})`,
		`archiveText("${A}", ${each})`,
		`client.save("${A}", ${each})`,
	]);
	calls.push(
		'archiveFolder("notes", { exclude: "a.md" })',
		`archiveText("${A}", { exclude: ["a"] })`,
		`client.save("${A}", { dryRun: true })`,
		`everlink.createArchive(everlink.providers.wayback(), { dryRun: true }).save("${A}")`,
		`client.download("${A}", { capture: "false" })`,
		`client.download("${A}", { captrue: false })`,
	);
	await expectFailures(folder, Object.fromEntries(calls.map((call) => [call, "invalid-input"])));
	expect([folder.simulator.requests, readdirSync(folder.path("notes"))]).toEqual([[], ["a.md"]]);
});

test("a released call goes on past a spare option, and says so", async () => {
	const folder = program({ "notes/a.md": A });
	const lines = await folder.run(
		`${CLIENT} const lines = [];
		const shared = { timeout: 90000, profile: "default", verbose: true, dry_run: false, force: 0, log: (line) => lines.push(line) };
		await everlink.archiveFolder("notes", shared);
		await client.snapshotsOrThrow("${A}", shared);
		return lines;`,
		{ stderr: /EverlinkWarning: archiveFolder has no option "verbose"/ },
	);
	expect(lines).toContain('archiveFolder has no option "timeout", and ignores it.');
	expect(folder.read("notes/a.md")).toBe(archived(A));
});

test("each failure has its kind", async () => {
	const folder = program({
		"notes/a.md": A,
		"bad/a.md": A,
		"bad/.everlink/data.json": "{",
		"vault/.obsidian/app.json": "{",
		"a.png": "",
	});
	await expectFailures(folder, {
		'archiveFolder("missing")': "invalid-input",
		'archiveFolder("a.png")': "invalid-input",
		"archiveFolder()": "invalid-input",
		'archiveFolder("notes", { profile: "none" })': "invalid-input",
		'archiveFolder("notes", { signal: new AbortController() })': "invalid-input: signal",
		'archiveFolder("bad")': "settings",
		'archiveFolder("vault")': "settings",
		'checkFolder("bad")': "settings",
		'checkFolder("a.png")': "invalid-input",
		'archiveText(Buffer.from("a"))': "invalid-input: The text has to be a string",
		'archiveText("a\\0")': "invalid-input",
		'archiveText("é".repeat(6e6))': "too-large",
		'archiveText("", { dryrun: true })':
			'invalid-input: archiveText has no option "dryrun", so nothing was sent. Did you mean dryRun?',
		'archiveText("", { settings: { ignoredDomain: ["a"] } })':
			"invalid-input: settings.ignoredDomain",
		'archiveText("", { settings: { copies: "always" } })': "invalid-input: settings.copies",
		'archiveText("", { fileName: "a.html" })': "invalid-input",
		'archiveText("", { fileName: "a.md", dialect: "mdx" })': "invalid-input",
		'archiveText("", { providers: [everlink.providers.wayback()] })': "invalid-input: providers",
		'client.save("http://nas/")': "private",
		[`client.snapshots("${A}", { from: "soon" })`]: "invalid-input",
		[`client.download("${A}", { capture: false })`]: "not-archived",
		[`everlink.createArchive([]).download("${A}")`]: "unsupported",
		"everlink.createArchive([], { cacheStorage: { keys() { throw new Error('no'); } } }).clearCache()":
			"other: no",
	});
	folder.simulator.offline = true;
	await expectFailures(folder, {
		[`client.snapshotsOrThrow("${A}")`]: "offline",
		[`client.download("${A}")`]: "offline",
	});
	await expectFailures(
		folder,
		{ 'archiveText("")': "settings" },
		{ env: { https_proxy: "ftp://proxy" } },
	);
});

test("a folder that a live process holds is locked", async () => {
	const holder = { host: "cli", device: hostname(), pid: process.pid };
	const claim = { version: 1, holder, at: Date.UTC(2026, 0, 2, 3, 4, 5) };
	const folder = program({ "a.md": A, ".everlink/locks/other.json": JSON.stringify(claim) });
	await expectFailures(folder, { 'archiveFolder(".")': "locked" });
});
