import { chmodSync, lstatSync, mkdirSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseTheirData } from "../../../src/archiving/import";
import { cliFolder } from "../../support/folder";
import { A, archived, B } from "../../support/samples";

const SETTINGS = ".obsidian/plugins/everlink/data.json";
const bytesOf = (text) => Buffer.from(text, "latin1");
/** `пример.рф` in Windows-1251, and `日本表` in Shift-JIS, whose last byte is a backslash. */
const [CYRILLIC, JAPANESE] = ["\xef\xf0\xe8\xec\xe5\xf0.\xf0\xf4", "\x93\xfa\x96\x7b\x95\x5c"];

describe("settings that cannot be read for sure", () => {
	const legacy = bytesOf(`{"profiles":{"default":\n{"ignoredDomains":["${CYRILLIC}"]}}}`);

	test("in a legacy code page stop the run", async () => {
		const { everlink, simulator } = cliFolder({ [SETTINGS]: legacy, "a.md": "https://пример.рф/" });
		const { code, stderr } = await everlink("archive");
		expect([code, simulator.requests]).toEqual([64, []]);
		expect(stderr).toMatch(/data\.json: line 2: the file is not UTF-8/);
	});

	test("are not imported", () => expect(() => parseTheirData(legacy)).toThrow("not UTF-8"));

	test.each([SETTINGS, ".obsidian/plugins/everlink", ".obsidian/plugins"])(
		"behind the dangling link %s stop the run",
		async (link) => {
			const { everlink, simulator, path } = cliFolder({ "a.md": A });
			mkdirSync(path(link.replace(/\/[^/]+$/, "")), { recursive: true });
			symlinkSync(path("away"), path(link));
			const { code, stderr } = await everlink("archive");
			expect([code, simulator.requests]).toEqual([64, []]);
			expect(stderr).toContain(`${link} is a symbolic link that leads nowhere`);
		},
	);
});

describe("retry takes the finished rows out of a log", () => {
	const head = "URL,Note,Reason\r\n";
	const done = `${A},a.md,"two\r\nlines"\r\n`;
	const left = `${B},${JAPANESE}.md,${JAPANESE}\r\n`;

	test.each([
		["Shift-JIS", bytesOf],
		["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
		["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
	])("and keeps every other byte of %s, its mode and its neighbours", async (name, encode) => {
		const files = { "a.md": A, "real.csv": encode(head + done + left), "log.csv.new": "mine" };
		const { everlink, path, read, bytes } = cliFolder(files);
		chmodSync(path("real.csv"), 0o600);
		symlinkSync("real.csv", path("log.csv"));
		const { stderr } = await everlink("retry log.csv");
		expect([read("a.md"), bytes("real.csv"), read("log.csv.new")]).toEqual([
			archived(A),
			encode(head + left),
			"mine",
		]);
		expect([
			statSync(path("real.csv")).mode & 0o777,
			lstatSync(path("log.csv")).isSymbolicLink(),
		]).toEqual([0o600, true]);
		expect(stderr.includes("is not UTF-8")).toBe(name === "Shift-JIS");
	});
});

describe("save reads", () => {
	const COMMAS = "https://example.com/map/@51.5,-0.1";
	test.each([
		["a row with a title", "l.csv", `${A},Title`, [A], undefined],
		["titles first, and semicolons", "l.csv", `One;${A}\nTwo, three;${B}\n`, [A, B], undefined],
		["a header in any file", "l.txt", `My list\ntitle,url,icon\nx,${A},${B}\n`, [A], undefined],
		["tabs", "l.txt", `${A}\tTitle\n`, [A], undefined],
		["a quoted comma", "l.csv", `"${COMMAS}",Map\n`, [COMMAS], undefined],
		["a comma in a plain list", "l.txt", `${COMMAS}\n`, [COMMAS], undefined],
		["no row that may be cut", "l.csv", `${A}\n${COMMAS}\n`, [A], /line 2.*several cells/],
		["no line that may be a row", "l.txt", `${A}\n${B},Title\n`, [A], /line 2.*several cells/],
		[
			"ASCII addresses in a legacy code page",
			"l.txt",
			`${A} # ${CYRILLIC}\nhttps://${CYRILLIC}/\n${B}/${CYRILLIC}`,
			[A],
			/line 2.*not UTF-8[^]*line 3.*not UTF-8/,
		],
	])("%s", async (_, name, content, pages, problem) => {
		const { everlink, simulator } = cliFolder({ [name]: bytesOf(content) });
		const { problems } = (await everlink(`save ${name} --json`)).json();
		expect(simulator.wayback.submissions.map(({ url }) => url)).toEqual(pages);
		expect(problems.join("\n")).toMatch(problem ?? /^$/);
	});
});
