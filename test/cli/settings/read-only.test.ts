import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { DAY } from "../../simulator";
import { cliFolder } from "../../support/folder";
import { articlePage, paragraphs } from "../../support/prose";
import { A, B } from "../../support/samples";

const DISK = pathToFileURL(resolve("test/support/read-only-disk.mjs")).href;
const denying = (env = {}) => ({
	env: { NODE_OPTIONS: `--import ${DISK}`, DENY: "EROFS", DENY_WRITING: ".everlink", ...env },
});
const timesSaid = (text) => text.match(/results could not be kept/g)?.length ?? 0;

function withBrokenLink() {
	const folder = cliFolder({ "a.md": `${A}\n\n${B}` });
	folder.simulator.web.set(A, { status: 404 });
	return folder;
}

test.each(["EROFS", "EACCES", "EPERM"])("check reports as usual under %s", async (DENY) => {
	const { everlink, path } = withBrokenLink();
	const { code, json, stderr } = await everlink(
		"check --fail-on suspect --json",
		denying({ DENY }),
	);
	expect([code, json().summary]).toMatchObject([1, { alive: 1, suspect: 1 }]);
	expect([timesSaid(stderr), existsSync(path(".everlink"))]).toEqual([1, false]);
});

test.each([".everlink", "health.jsonl"])(
	"check uses the history, and leaves it and no lock behind, when %s cannot be written",
	async (DENY_WRITING) => {
		const { everlink, simulator, read, path } = withBrokenLink();
		for (let round = 0; round < 2; round++) {
			await everlink("check");
			await simulator.clock.advance(3 * DAY);
		}
		const history = read(".everlink/health.jsonl");
		const { code, json, stderr } = await everlink("check --json", denying({ DENY_WRITING }));
		expect([code, json().summary.dead, timesSaid(stderr)]).toEqual([1, 1, 1]);
		expect([read(".everlink/health.jsonl"), readdirSync(path(".everlink/locks"))]).toEqual([
			history,
			[],
		]);
	},
);

test("a history that cannot be read is named, and not replaced", async () => {
	const { everlink, read } = withBrokenLink();
	await everlink("check");
	const history = read(".everlink/health.jsonl");
	const unreadable = { DENY: "EACCES", DENY_WRITING: "nothing", DENY_READING: "health.jsonl" };
	const { code, stderr } = await everlink("check", denying(unreadable));
	expect(stderr).toContain("health.jsonl cannot be read (permission denied).");
	expect([code, timesSaid(stderr), read(".everlink/health.jsonl")]).toEqual([0, 1, history]);
});

test("check --content compares", async () => {
	const { everlink, simulator } = cliFolder({ "a.md": A });
	simulator.web.set(A, articlePage(paragraphs("bread", 3)));
	await everlink("copy");
	simulator.web.set(A, articlePage(paragraphs("casino")));
	const { json, stderr } = await everlink("check --content --json", denying());
	expect([json().links[0].content.state, timesSaid(stderr)]).toEqual(["replaced", 1]);
});

test("what only reads works, also when the failed list is out of date", async () => {
	const { everlink, write } = withBrokenLink();
	await everlink("archive");
	write("a.md", B);
	for (const line of ["scan", "status", "failed", "archive --dry-run", "remove --dry-run"]) {
		const { code, stderr } = await everlink(line, denying());
		expect([line, code, stderr]).toEqual([line, 0, expect.not.stringContaining("cannot be")]);
	}
});

test.each(["archive", "copy", `check --mark-dead ${A}`, "status --reset-counts"])(
	"%s refuses before it sends anything",
	async (line) => {
		const { everlink, simulator } = withBrokenLink();
		const { code, stderr } = await everlink(line, denying());
		expect(stderr).toContain(".everlink cannot be written (the file system is read-only), and");
		expect([code, simulator.requests]).toEqual([2, []]);
	},
);
