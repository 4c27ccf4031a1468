import { readFileSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { DAY } from "../../src/common/time";
import { A, B } from "../support/samples";
import { ACTION, repository } from "./runner";

const PAGE = readFileSync("docs/repository.md", "utf8");
const blocks = (language: string) =>
	[...PAGE.matchAll(/^```(\w+)\n([^]*?)^```/gm)].flatMap(([, name, text]) =>
		name === language ? text : [],
	);
const [pullRequest, weekly, hookConfig] = blocks("yaml").map((text) => parse(text));
const [HOOK] = parse(readFileSync(".pre-commit-hooks.yaml", "utf8"));
const BRANCH = "everlink/rescued-links";

test("the page lists every input of the action", () => {
	for (const name of Object.keys(ACTION.inputs)) expect(PAGE).toContain(`\`${name}\``);
});

test("the page's commands find a broken link and repair it, with its settings", async () => {
	const { exec, simulator, read } = repository({
		"a.md": `[A](${A}) https://linkedin.com/in/x\n`,
		"CHANGELOG.md": `${B}\n`,
		"everlink.json": blocks("json")[0],
	});
	simulator.web.set(A, { status: 404 });
	simulator.wayback.addCapture(A, "2020-06-01");
	const codes = [];
	for (const command of blocks("sh"))
		codes.push((await exec("author", ["sh", "-c", command])).code);
	expect(codes).toEqual([1, 0, 0]);
	expect(read("author/a.md")).toContain(`[A](https://web.archive.org/web/20200601000000/${A})`);
	expect(simulator.requests.filter(({ url }) => url === B || url.includes("linkedin"))).toEqual([]);
});

test("a pull request fails only for a broken link in a file that it changes", async () => {
	const { job, commit, simulator } = repository({ "old.md": `${A}\n` });
	const { steps } = pullRequest.jobs.check;
	simulator.web.set(A, { status: 404 });
	commit({ "code.js": "" });
	expect([(await job(steps)).code, simulator.requests]).toEqual([0, []]);
	commit({ "docs/b.md": `${B}\n` });
	expect((await job(steps)).code).toBe(0);
	commit({ "docs/über uns.md": `\n${A}\n`, "docs/c.md": `${B}\n` });
	const { code, log } = await job(steps);
	expect([code, log]).toEqual([1, expect.stringContaining("::error file=docs/über uns.md,line=2")]);
});

test("the pull-request check and the hook obey the settings of each file's own folder", async () => {
	const { job, exec, commit, simulator } = repository({ "everlink.json": blocks("json")[0] });
	const files = { "CHANGELOG.md": A, "notes/a.md": B, "site/b.markdown": B };
	commit({ ...files, "notes/.obsidian/app.json": "{}", "site/everlink.json": "{}" });
	simulator.web.set(B, { status: 404 });
	for (const { code, log } of [
		await job(pullRequest.jobs.check.steps),
		await exec("author", [...HOOK.entry.split(" "), ...Object.keys(files)]),
	]) {
		expect(log.match(/[\w/.]+:1 {2}suspect/g)).toEqual([
			"notes/a.md:1  suspect",
			"site/b.markdown:1  suspect",
		]);
		expect(code).toBe(1);
	}
	expect(simulator.requests.filter(({ url }) => url === A)).toEqual([]);
});

test("every workflow uses one version of an action", () => {
	const files = ["action.yml", ".github/workflows/release.yml", "docs/repository.md"];
	const used = new Set(
		files.flatMap((file) => readFileSync(file, "utf8").match(/actions\/\S+@\S+/g)),
	);
	expect(new Set([...used].map((action) => action.split("@")[0])).size).toBe(used.size);
});

test("the weekly job opens one pull request, which has only the rescued notes", async () => {
	const { job, git, simulator, read, path } = repository({
		"docs/a [1].md": `[A](${A})\n`,
		"lost.md": `${B}\n`,
		"build.txt": "",
	});
	for (const url of [A, B]) simulator.web.set(url, { status: 404 });
	simulator.wayback.addCapture(A, "2020-06-01");
	simulator.wayback.addCapture(A, "2024-06-01");
	const [checkout, ...rest] = weekly.jobs.rescue.steps;
	const steps = [checkout, { run: "echo built > build.txt; echo new > new.md" }, ...rest];
	const [monday, thursday] = weekly.on.schedule.map(({ cron }) => ({ schedule: cron }));
	const run = async (event) => {
		await simulator.clock.advance(3.5 * DAY);
		const { code, log } = await job(steps, event);
		expect(code, log).toBe(0);
		return log;
	};
	const pullRequests = () => read("pull-requests").trim().split("\n");

	expect(await run(monday)).toContain("No link was rescued.");
	await run(thursday);
	await run(monday);
	expect(pullRequests()).toEqual([expect.stringContaining(`--base main --head ${BRANCH}`)]);
	expect(git("remote.git", "diff", "--name-only", "main", BRANCH)).toBe("docs/a [1].md\n");
	expect(git("remote.git", "show", `${BRANCH}:docs/a [1].md`)).toContain(`20200601000000/${A}`);

	expect(await run(thursday)).toContain("No link was rescued.");
	expect(await run(monday)).toContain("still open");
	expect(pullRequests()).toHaveLength(1);

	// The branch of a pull request that was closed does not stand in the way of the next.
	rmSync(path("pull-requests"));
	await run(monday);
	expect(pullRequests()).toHaveLength(1);
}, 180_000);

test("the hook stops a broken link, lets an offline commit through, and leaves no file", async () => {
	const { exec, git, simulator } = repository({ "docs/a b.md": `${A}\n`, "b.mdx": `${B}\n` });
	const hook = (...args: string[]) => exec("author", [...HOOK.entry.split(" "), ...args]);
	expect([hookConfig.repos[0].hooks[0].id, HOOK.require_serial]).toEqual([HOOK.id, true]);
	simulator.web.set(A, { status: 404 });
	expect((await hook("b.mdx")).code).toBe(0);
	expect(await hook("docs/a b.md", "b.mdx")).toEqual({
		code: 1,
		log: expect.stringContaining("docs/a b.md:1  suspect"),
	});
	expect((await hook("--fail-on", "dead", "docs/a b.md")).code).toBe(0);
	simulator.offline = true;
	expect(await hook("docs/a b.md")).toEqual({ code: 0, log: expect.stringContaining("offline") });
	expect(git("author", "status", "--porcelain")).toBe("");
});

test("the hook is given only files that Everlink reads", async () => {
	const names = /\((.*)\)/
		.exec(HOOK.files)[1]
		.split("|")
		.map((ending) => `a.${ending}`);
	const { exec } = repository(Object.fromEntries(names.map((name) => [name, "{}"])));
	const { code, log } = await exec("author", [...HOOK.entry.split(" "), ...names]);
	expect(code, log).toBe(0);
});
