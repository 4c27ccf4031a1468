import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { cliFolder } from "../../support/folder";
import { A, B } from "../../support/samples";

const RED = "\u001b[31m";
const hasTerminals =
	process.platform === "linux" && spawnSync("script", ["--version"]).status === 0;

/** A vault in which the link on line 2 is broken. `inDocs` runs in a folder below its root. */
function vault() {
	const folder = cliFolder({ ".obsidian/app.json": "{}", "docs/a.md": `${B}\n${A}` });
	folder.simulator.web.set(A, { status: 404 });
	return { ...folder, inDocs: (args) => folder.everlink(args, { cwd: folder.path("docs") }) };
}

const startsOf = ({ stdout }) => stdout.match(/^\S+:\d+ {2}\w+/gm) ?? [];

describe("paths", () => {
	test("lead from the current folder, while those in JSON lead from the vault", async () => {
		const { inDocs, write } = vault();
		write("bad.md", "\0");
		const scan = await inDocs("scan ..");
		expect(startsOf(scan)).toEqual(["a.md:1  insert", "a.md:2  insert"]);
		expect(scan.stderr).toContain("Skipped ../bad.md: ");
		expect((await inDocs("scan .. --json")).json()).toMatchObject({
			links: [{ note: "docs/a.md" }, { note: "docs/a.md" }],
			unreadable: [{ note: "bad.md" }],
		});
		expect(startsOf(await inDocs("check"))).toEqual(["a.md:2  suspect"]);
		expect((await inDocs("archive --dry-run")).stdout).toMatch(/^a\.md:1\n- /);
		expect((await inDocs("copy --verbose")).stdout).toMatch(
			/^a\.md:1 {2}saved {2}\S+ -> \.\.\/Everlink copies\//m,
		);
	});

	test("do so in failed, retry, remove and undo", async () => {
		const { inDocs, write, read } = vault();
		await inDocs("archive");
		write("docs/a.md", `New line\n${read("docs/a.md")}`);
		expect((await inDocs("failed")).stdout).toContain(`\na.md:3  ${A}\n`);
		expect((await inDocs("remove --dry-run")).stdout).toMatch(/^a\.md:2\n- /);
		write("docs/a.md", "Nothing is left.");
		expect((await inDocs("retry")).stderr).toContain(`Not retried: ${A} in a.md (`);
		expect((await inDocs("undo")).stdout).toMatch(/^a\.md {2}not undone/);
	});
});

test.each([
	["check", "suspect", "alive"],
	["archive", "failed", "inserted"],
	["copy", "failed", "saved"],
])("%s prints the problems, and with --verbose the rest too", async (command, bad, good) => {
	expect(startsOf(await vault().inDocs(command))).toEqual([`a.md:2  ${bad}`]);
	expect(startsOf(await vault().inDocs(`${command} --verbose`)).sort()).toEqual([
		`a.md:1  ${good}`,
		`a.md:2  ${bad}`,
	]);
});

test("status names only the providers that were used, and its JSON names all", async () => {
	const { everlink } = vault();
	expect((await everlink("status")).stdout).toMatch(/Requests sent: 0\n$/);
	await everlink("archive");
	expect((await everlink("status")).stdout).toMatch(/Requests sent:\n {2}Wayback Machine: .*\n$/);
	expect((await everlink("status --json")).json().services.length).toBeGreaterThan(1);
});

describe("colour", () => {
	const CHECK = "check --fail-on suspect";

	test("is in a pipe only when forced, never in JSON, and never from a file's name", async () => {
		const { everlink, write } = vault();
		write("\u001b[5m.md", A);
		const plain = await everlink(CHECK, { env: { CI: "true" } });
		expect(plain.stdout + plain.stderr).not.toContain("\u001b");
		const env = { FORCE_COLOR: "1" };
		const { stdout } = await everlink(CHECK, { env });
		expect(stdout).toContain(`${RED}suspect`);
		expect(stdout).not.toContain("\u001b[5m");
		expect(stripVTControlCharacters(stdout)).toBe(plain.stdout);
		expect((await everlink("check --json", { env })).stdout).not.toContain("\u001b");
	});

	const onTerminal = async (env) => {
		const folder = vault();
		const script = resolve("test/support/on-terminal.mjs");
		return { ...folder, ...(await folder.everlink(CHECK, { script, env })) };
	};

	test.runIf(hasTerminals).each([
		[{}, true],
		[{ NO_COLOR: "" }, true],
		[{ NO_COLOR: "1" }, false],
		[{ NO_COLOR: "1", FORCE_COLOR: "1" }, false],
		[{ FORCE_COLOR: "0" }, false],
		[{ TERM: "dumb" }, false],
	])("on a terminal with %j is %s", async (env, hasColour) => {
		const { stdout } = await onTerminal(env);
		expect(stdout).toContain("suspect");
		expect(stdout.includes(RED)).toBe(hasColour);
	});

	test.runIf(hasTerminals)("is decided for each stream", async () => {
		const { stdout: screen, read } = await onTerminal({ REDIRECT: "> out.txt" });
		expect(screen).toContain("\u001b[1mChecked 2 pages");
		expect(read("out.txt")).toBe(`docs/a.md:2  suspect  ${A}  (HTTP 404)  unprotected\n`);
	});
});
