import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { cliFolder } from "../support/folder";

const NOTE = "https://example.com/a";
const QUESTION = "Archive these links? [y/N]";
const hasTerminals =
	process.platform === "linux" && spawnSync("script", ["--version"]).status === 0;

function folderWithTerminal() {
	const folder = cliFolder({ "a.md": NOTE });
	const onTerminal = (args: string, answer = "n\n", env = {}) =>
		folder.everlink(args, {
			script: resolve("test/support/on-terminal.mjs"),
			keys: true,
			env: { CI: "", ANSWER: answer, ...env },
		});
	return { ...folder, onTerminal };
}

describe.runIf(hasTerminals)("a folder's first publishing run on a terminal", () => {
	test.each(["n\n", "\n", "\u0003", "\u0004"])(
		"sends and leaves nothing after %j",
		async (answer) => {
			const { onTerminal, simulator, root } = folderWithTerminal();
			const { code, stdout } = await onTerminal("archive", answer);
			expect(stdout).toMatch(/1 link to 1 page[^]*example\.com \(1\)[^]*Nothing was sent/);
			expect([code, simulator.requests, readdirSync(root)]).toEqual([130, [], ["a.md"]]);
		},
	);

	test("goes on after yes, and the next run does not ask", async () => {
		const { onTerminal, read, write } = folderWithTerminal();
		expect((await onTerminal("archive", "y\n")).stdout).toContain(QUESTION);
		write("b.md", "https://example.com/b");
		expect((await onTerminal("archive")).stdout).not.toContain(QUESTION);
		for (const note of ["a.md", "b.md"]) expect(read(note)).toContain("web.archive.org");
	});

	test.each([
		["archive --yes", {}],
		["archive", { CI: "true" }],
		["archive", { REDIRECT: "| cat" }],
	])("does not ask for %s with %j", async (args, env) => {
		const { onTerminal, read } = folderWithTerminal();
		expect((await onTerminal(args, "n\n", env)).stdout).not.toContain(QUESTION);
		expect(read("a.md")).toContain("web.archive.org");
	});

	test("still asks after a dry run and a run that only looked up", async () => {
		const { onTerminal } = folderWithTerminal();
		for (const args of ["archive --dry-run", "archive --snapshot existing"])
			expect((await onTerminal(args)).stdout).not.toContain(QUESTION);
		expect((await onTerminal("archive")).stdout).toContain(QUESTION);
	});
});
