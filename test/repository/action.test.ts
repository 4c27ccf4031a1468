import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { DAY } from "../../src/common/time";
import { A, B } from "../support/samples";
import { ACTION, repository } from "./runner";

const using = (inputs = {}) => [
	{ uses: "actions/checkout@v7" },
	{ id: "links", uses: "OWNER/everlink@REF", with: inputs },
];

test("no script of the action has an expression in it", () => {
	const scripts = ACTION.runs.steps.flatMap(({ run }) => run ?? []);
	expect(scripts).not.toEqual([]);
	for (const script of scripts) expect(script).not.toContain("${{");
});

test("a link becomes dead over three jobs, and a job that fails is remembered too", async () => {
	const { job, simulator, cache, git, commit, read } = repository({
		"docs/a.md": `${A}\n`,
		".everlink/data.json": "{}",
	});
	simulator.web.set(A, { status: 404 });
	const first = await job(using({ "fail-on": "suspect" }));
	expect([first.code, first.steps.links.outputs]).toEqual([1, { "exit-code": "1" }]);
	expect(first.log).toContain("::error file=docs/a.md,line=1");
	expect(first.summary).toContain(A);

	const settings = '{ "ignoredDomains": ["example.net"] }';
	commit({ ".everlink/data.json": settings });
	await simulator.clock.advance(3 * DAY);
	expect((await job(using())).code).toBe(0);
	await simulator.clock.advance(3 * DAY);
	const third = await job(using());
	expect([third.code, third.log]).toEqual([1, expect.stringContaining("  dead  ")]);
	expect(read(`${third.workspace}/.everlink/data.json`)).toBe(settings);
	expect(git(third.workspace, "status", "--porcelain")).toBe("");
	expect(cache.size).toBe(3);
});

test("the lock of a killed process is not cached, and state below the root is", async () => {
	const { job, cache } = repository({ "site/a.md": `${A}\n`, "site/.everlink/data.json": "{}" });
	const [checkout, action] = using({ "working-directory": "site" });
	const leaveLock = { run: "mkdir -p .everlink/locks && echo '{}' > .everlink/locks/old.json" };
	expect((await job([checkout, leaveLock, action])).code).toBe(0);
	const names = Object.keys([...cache.values()][0]);
	expect(names).toContain("site/.everlink/health.jsonl");
	expect(names.filter((name) => /locks|data\.json/.test(name))).toEqual([]);
});

// GitHub would put a warning on the job for a cache that has no files.
test("no cache is saved when there is no state", async () => {
	const { job, cache } = repository({ "a.md": "No link is here.\n" });
	expect([(await job(using())).code, cache.size]).toEqual([0, 0]);
});

test("inputs reach the command as text", async () => {
	const odd = "it's $(touch ran) [1].md";
	const { job, simulator, path } = repository({
		[odd]: `${A}\n`,
		"-x.md": `${B}\n`,
		"docs/old notes/c.md": "https://example.com/old\n",
		"docs/d.md": "https://example.com/d\n",
		"e.md": "https://example.com/unnamed\n",
	});
	const { code, workspace } = await job(
		using({
			paths: `${odd}\n\n-x.md docs\n`,
			exclude: "docs/old notes/**\n",
			args: "--exclude '`touch ran`; *.txt'\n--content",
			"max-time": "20m",
		}),
	);
	const asked = new Set(simulator.requests.map(({ url }) => url));
	expect([code, asked]).toEqual([0, new Set([A, B, "https://example.com/d"])]);
	expect(existsSync(path(`${workspace}/ran`))).toBe(false);
});

test.each([
	[{ command: "undo" }, "has to be check"],
	[{ "max-time": "20" }, "such as 90s"],
	[{ args: "--exclude 'open" }, "quote"],
	[{ command: "rescue", "fail-on": "never", paths: "missing" }, "missing"],
])("%j fails with its reason", async (inputs, reason) => {
	const { job, simulator } = repository({ "a.md": `${A}\n` });
	const { code, log } = await job(using(inputs));
	expect([code > 0, log, simulator.requests]).toEqual([true, expect.stringContaining(reason), []]);
});

test("the keys reach the archive and not the log", async () => {
	const { job, simulator, read } = repository({ "a.md": `${A}\n` });
	const { access, secret } = simulator.keys;
	const inputs = { command: "archive", "ia-access-key": access, "ia-secret-key": secret };
	const { code, log, workspace } = await job(using(inputs));
	expect([code, read(`${workspace}/a.md`)]).toEqual([0, expect.stringContaining("web.archive")]);
	expect(JSON.stringify(simulator.requests)).toContain(secret);
	expect(log).not.toContain(secret);
});
