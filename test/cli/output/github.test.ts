import { mkdirSync, symlinkSync } from "node:fs";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { appendJobSummary } from "../../../src/cli/output/github/job-summary.mts";
import { cliFolder } from "../../support/folder";
import { A, B } from "../../support/samples";

const MIB = 1024 * 1024;

/** Reads the output as the runner of GitHub Actions does, with both of its syntaxes. */
function commandsIn({ stdout, stderr }) {
	const unescape = (text, codes) => text.replace(codes, decodeURIComponent);
	return `${stdout}${stderr}`.split(/[\r\n]/).flatMap((line) => {
		const [, name, written, message] = /^\s*::([\w-]+) ?(.*?)::(.*)/.exec(line) ?? [];
		if (name === undefined) return /##\[.*\]/.test(line) ? { name: "legacy", line } : [];
		const properties = written
			.split(",")
			.map((pair) => pair.split(/=(.*)/, 2).map((part) => unescape(part, /%(25|0D|0A|3A|2C)/g)));
		return { name, ...Object.fromEntries(properties), message: unescape(message, /%(25|0D|0A)/g) };
	});
}

function repository(files) {
	const folder = cliFolder({ ".git/HEAD": "", ...files });
	const env = { GITHUB_WORKSPACE: folder.root, GITHUB_STEP_SUMMARY: folder.path(".git/summary") };
	const run = (args, more = {}) =>
		folder.everlink(`${args} --format github`, { ...more, env: { ...env, ...more.env } });
	return { ...folder, run, summary: () => folder.read(".git/summary") };
}

describe("annotations", () => {
	test("are errors for what fails the job, and warnings for the rest", async () => {
		const { run, simulator } = repository({
			"a.md": `${A}\n${B}\nhttps://example.com/fine`,
			"b.md": "\0",
		});
		simulator.web.set(A, { status: 404 });
		simulator.web.set(B, { status: 403 });
		const levels = async (flags) => {
			const result = await run(`check --fail-on ${flags}`);
			return [result.code, ...commandsIn(result).map(({ name, title }) => `${name} ${title}`)];
		};
		expect(await levels("suspect")).toEqual([
			1,
			"error Note could not be read",
			"error Broken link",
			"warning Link could not be checked",
		]);
		expect(await levels("never")).toEqual([
			0,
			"warning Note could not be read",
			"warning Broken link",
			"warning Link could not be checked",
		]);
		expect((await run("check a.md")).stdout).toContain(
			`::warning file=a.md,line=1,title=Broken link::a.md:1  suspect  ${A}  (HTTP 404)  unprotected\n`,
		);
	});

	test("name a file from the workspace or the repository, wherever the vault and the current folder are", async () => {
		const { run, simulator, path, root } = repository({
			"docs/.obsidian/app.json": "{}",
			"docs/guide/a.md": A,
		});
		simulator.web.set(A, { status: 404 });
		symlinkSync(root, path(".git/linked"));
		const fileWith = async (GITHUB_WORKSPACE) =>
			commandsIn(await run("check", { cwd: path("docs/guide"), env: { GITHUB_WORKSPACE } }))[0]
				.file;
		expect(await fileWith(path(".git/linked"))).toBe("docs/guide/a.md");
		expect(await fileWith(path("docs"))).toBe("guide/a.md");
		expect(await fileWith("")).toBe("docs/guide/a.md");
	});

	test.each([
		["archive", "Link could not be archived"],
		["copy", "Page could not be copied"],
	])("tell of what %s could not do, and of what a retry could not", async (command, title) => {
		const { run, simulator, summary } = repository({ "a.md": `${B}\n${A}` });
		simulator.web.set(A, { status: 403 });
		for (const args of [command, "retry"])
			expect(commandsIn(await run(args))).toMatchObject([
				{ name: "error", file: "a.md", line: "2", title },
			]);
		expect(summary().match(/^## .*/gm)).toEqual([`## Everlink ${command}`, "## Everlink retry"]);
	});

	test("tell of a dead link that rescue found no snapshot for", async () => {
		const { run, everlink } = repository({ "a.md": A });
		await everlink(`check --mark-dead ${A}`);
		expect(commandsIn(await run("rescue"))).toMatchObject([
			{ name: "error", title: "Dead link without a snapshot" },
		]);
	});

	test("say why the job fails when no link is to blame", async () => {
		const { run, simulator, summary } = repository({ "a.md": A });
		simulator.offline = true;
		for (const command of ["check", "archive"])
			expect(commandsIn(await run(command))).toEqual([
				{ name: "error", title: `Everlink ${command}`, message: expect.stringMatching(/offline/) },
			]);
		expect(summary().match(/offline/g)).toHaveLength(2);
	});

	test.each([
		["check", { "everlink.json": '{ "<b>": 1 }' }, 64, "<b>: No such setting"],
		["rescue missing.md", {}, 64, "missing.md: there is no such file"],
		["check --max-time 20", {}, 64, "such as 90s"],
		["archive", { ".everlink": "" }, 2, "cannot be written"],
	])("say why `%s` ends early", async (args, files, code, reason) => {
		const { run, summary } = repository({ "a.md": A, ...files });
		const result = await run(args);
		const title = `Everlink ${args.split(" ")[0]}`;
		expect([result.code, ...commandsIn(result)]).toEqual([
			code,
			{ name: "error", title, message: expect.stringContaining(reason) },
		]);
		const html = new MarkdownIt({ html: true }).render(summary()).replaceAll("\u2060", "");
		expect(html).toContain(`<h2>${title}</h2>`);
		expect(html).toContain(reason.replace("<b>", "&lt;b&gt;"));
	});

	test("say that another process has the vault", async () => {
		const { run, write, simulator } = repository({ "a.md": A });
		const holder = { host: "cli", device: "elsewhere", pid: 1 };
		write(
			".everlink/locks/a.json",
			JSON.stringify({ version: 1, holder, at: simulator.clock.now() }),
		);
		expect(commandsIn(await run("check --max-time 10s"))).toMatchObject([
			{ name: "error", message: expect.stringContaining("is working on this vault") },
		]);
	});

	test("cannot be combined with --json", async () => {
		const { code, stdout, stderr } = await repository({}).run("check --json");
		expect([code, stdout]).toEqual([64, ""]);
		expect(stderr).toMatch(/--format.*cannot be used with.*--json/);
	});
});

describe.skipIf(process.platform === "win32")("text from a note or a file's name", () => {
	const NAMES = ["::stop-commands::x.md", "50%0A, a: b\r\n::error::c.md", "##[add-mask]<b>|`d`.md"];
	const URL = "https://example.com/%0A::error::*a*|b";

	test("stays text in annotations and in the summary", async () => {
		const { run, simulator, summary } = repository(
			Object.fromEntries(NAMES.map((name) => [name, `<${URL}>`])),
		);
		simulator.web.set(URL, { status: 404 });
		const commands = commandsIn(await run("check"));
		expect(commands.map(({ name, file }) => [name, file])).toEqual(
			NAMES.toSorted().map((name) => ["warning", name]),
		);
		for (const { message } of commands) expect(message).toContain(URL);

		const html = new MarkdownIt({ html: true }).render(summary()).replaceAll("\u2060", "");
		expect(html.match(/<td>/g)).toHaveLength(4 * NAMES.length);
		expect(html).toContain("<code>##[add-mask]&lt;b&gt;|`d`.md:1</code>");
		expect(html).toContain(`<code>${URL}</code></a>`);
	});

	test("starts no command in any other output", async () => {
		const { everlink, write } = repository(Object.fromEntries(NAMES.map((name) => [name, A])));
		write("##[error]unreadable.md", "\0");
		for (const args of ["scan", "scan --json", "archive --dry-run", ["scan", "--a\n::error::b"]])
			expect(commandsIn(await everlink(args))).toEqual([]);
		const { links } = (await everlink("scan --json")).json();
		expect(links.map(({ note }) => note)).toEqual(NAMES.toSorted());
	});
});

describe("the job summary", () => {
	test("is added to what the step has written, with the figures and the problems", async () => {
		const { run, simulator, write, summary } = repository({ "a.md": `${B}\n${A}` });
		write(".git/summary", "Built the site.");
		simulator.web.set(A, { status: 404 });
		await run("check --fail-on suspect");
		expect(summary()).toMatch(/^Built the site\.\n## Everlink check\n\nChecked 2 pages: 1 working/);
		expect(summary().match(/^\| `.*/gm)).toEqual([
			`| \`a.md:2\` | **suspect** | [\`${A}\`](${A}) | \`HTTP 404\` unprotected |`,
		]);
	});

	test("keeps within 1 MiB, with the errors first, and counts the rows that it leaves out", () => {
		const { path, write, bytes, read } = cliFolder();
		write("summary", "é".repeat(MIB / 4));
		const results = Array.from({ length: 20_000 }, (_, line) => ({
			level: line === 19_999 ? "error" : "warning",
			note: "日本語.md",
			line,
			status: "suspect",
			url: A,
		}));
		appendJobSummary(path("summary"), { title: "Check", sentences: [], results });
		const rows = read("summary").match(/^\| `.*/gm);
		const [, leftOut] = /([\d,]+) more rows were left out/.exec(read("summary"));
		expect(bytes("summary").length).toBeLessThanOrEqual(MIB);
		expect(bytes("summary").length).toBeGreaterThan(MIB - 1000);
		expect(rows[0]).toContain(":19999");
		expect(rows.length + Number(leftOut.replace(",", ""))).toBe(results.length);
	});

	test("costs only a message when its file cannot be written, or is full", async () => {
		const { run, path, write, summary } = repository({ "a.md": A });
		mkdirSync(path(".git/folder"));
		expect(await run("check", { env: { GITHUB_STEP_SUMMARY: path(".git/folder") } })).toMatchObject(
			{ code: 0, stderr: expect.stringMatching(/job summary cannot be written.*it is a folder/) },
		);
		write(".git/summary", "a".repeat(MIB - 10));
		expect((await run("check")).stderr).toContain("limit of 1 MiB");
		expect(summary()).toHaveLength(MIB - 10);
	});
});
