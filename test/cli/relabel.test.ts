import { expect, test } from "vitest";
import { cliFolder } from "../support/folder";
import { A, waybackAddress } from "../support/samples";

const SETTINGS = ".obsidian/plugins/everlink/data.json";
const SNAPSHOT = waybackAddress(A, "20200601235959");
const NEW = "copy of 1 Jun 2020";
const settingsWith = (profile) => JSON.stringify({ profiles: { default: profile } });
const STYLE = settingsWith({ labelTemplate: "copy of {date}", dateFormat: "d MMM yyyy" });

const REWRITTEN = [
	["(Archived on 2020-06-01)", (label) => `${A} [${label}](${SNAPSHOT})`],
	["(Archived on 2021-12-24)", (label) => `${A}#x [${label}](<${SNAPSHOT}#y> "My title")`],
	["Archiviert am 01.06.2020", (label) => `[a](${A}) [${label}](${SNAPSHOT})`],
	["📦 2020-06-01", (label) => `| h |\n| - |\n| ${A} [${label}](${SNAPSHOT}) |`],
	["(archived)", (label) => `<a href="${A}">a</a> <a title='a>b' href='${SNAPSHOT}'>${label}</a>`],
	["(archived)", (label) => `${A} [${label}][old]\n\n[old]: ${SNAPSHOT}`],
] as const;
const KEPT = [
	`${A} [the page before they changed it](${SNAPSHOT})`,
	`${A} [as it looked on 2020-06-01](${SNAPSHOT})`,
	`${A} [my copy, 2020-06-01](${SNAPSHOT})`,
	`${A} [saved 2019-01-01](${SNAPSHOT})`,
	`${A} [(archived)](https://web.archive.org/web/2020/${A})`,
	`${A} [(Archived on 2020-06-01)](https://perma.cc/AB12-CD34)`,
	`# ${A} [(Archived on 2020-06-01)](${SNAPSHOT})`,
	`\`${A} [(Archived on 2020-06-01)](${SNAPSHOT})\``,
];
const note = (label?: string) =>
	[...REWRITTEN.map(([old, line]) => line(label ?? old)), ...KEPT].join("\n\n");

test("relabel rewrites only the labels that a tool wrote, once, and can be undone", async () => {
	const { everlink, read, simulator } = cliFolder({ "a.md": note(), [SETTINGS]: STYLE });
	const preview = await everlink("relabel --dry-run --json");
	expect([preview.json().relabelled, read("a.md")]).toEqual([REWRITTEN.length, note()]);

	expect((await everlink("relabel")).stderr).toContain("Relabelled 6 archive links in 1 note.");
	expect(read("a.md")).toBe(note(NEW));
	expect((await everlink("relabel --json")).json().relabelled).toBe(0);
	await everlink("undo");
	expect(read("a.md")).toBe(note());
	expect(simulator.requests).toEqual([]);
});

test("relabel knows a label without a date that Everlink wrote under an earlier template", async () => {
	const files = { "a.md": A, [SETTINGS]: settingsWith({ labelTemplate: "†" }) };
	const { everlink, read, write } = cliFolder(files);
	await everlink("archive");
	write(SETTINGS, STYLE);
	await everlink("relabel");
	expect(read("a.md")).toBe(`${A} [copy of 2 Jan 2026](${waybackAddress(A)})`);
});
