import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeCsvLog } from "../../src/archiving/failed/log-files/csv-log";
import { writeJsonLog } from "../../src/archiving/failed/log-files/json-log";
import { parseLog } from "../../src/archiving/failed/log-files/log-file";
import { A } from "../support/samples";

const read = (content) => parseLog(Buffer.from(content));
const failure = {
	url: A,
	submittedUrl: A,
	note: "Café’s.md",
	time: 1735690000000,
	stage: "capture",
	reason: "No",
	attempts: 2,
	retryCanHelp: false,
};

describe("an exported log", () => {
	test.each([writeCsvLog, writeJsonLog])("comes back whole (%#)", (write) => {
		const cell = fc
			.string({ unit: fc.constantFrom(..."='+-@\",;\t\n a東"), minLength: 1 })
			.map((text) => text.trim() || "x");
		const property = fc.property(cell, cell, (note, reason) => {
			expect(read(write([{ ...failure, note, reason }])).failures).toEqual([
				{ ...failure, note, reason },
			]);
		});
		fc.assert(property, { seed: 1, numRuns: 500 });
	});

	test("has no cell that a spreadsheet would run", () => {
		const csv = writeCsvLog([{ ...failure, note: "=1+1.md", stage: "@x", reason: "-2" }]);
		expect(csv).toContain(`"'=1+1.md","2025-01-01T00:06:40.000Z","'@x","'-2"`);
	});
});

describe("a log that has been through other hands", () => {
	const plain = `URL,TargetURL,FilePath,Timestamp,Error\n${A},,Café’s.md,1735690000000,No\n`;
	test.each(
		Object.entries({
			plain,
			"BOM and CRLF": `\ufeff${plain.replaceAll("\n", "\r\n")}`,
			"UTF-16 with tabs": Buffer.from(`\ufeff${plain.replaceAll(",", "\t")}`, "utf16le"),
			"UTF-16 big-endian, unmarked": Buffer.from(plain, "utf16le").swap16(),
			"Windows-1252": Buffer.from(plain.replace("’", "\x92"), "latin1"),
			"semicolons and an exponent": plain
				.replaceAll(",", ";")
				.replace("1735690000000", "1,73569E+12"),
			"a title, empty rows and a sep line": `sep=,\nMy failed links\n\n${plain},,,,\n\n`,
			"other order and case": ` filepath ,url,TIMESTAMP\nCafé’s.md,${A},2025-01-01T00:06:40Z`,
			JSON: JSON.stringify([
				{ url: A, filePath: "Café’s.md", timestamp: 1735690000000, retryCount: 0 },
			]),
		}),
	)("%s", (_, content) => {
		expect(read(content)).toMatchObject({
			failures: [{ url: A, note: "Café’s.md", time: 1735690000000 }],
			problems: [],
		});
	});

	test("a row that lacks something is named, and survives a rewrite with the user's own column", () => {
		const log = read(`URL;Note;Mine\n${A};a.md;x\n${A};;y\n`);
		expect(log.problems).toEqual(["Row 3 lacks its URL or its note."]);
		expect(Buffer.from(log.without(() => true)).toString()).toBe(`URL;Note;Mine\n${A};;y\n`);
	});

	test.each([
		["", "it is empty"],
		["a,b\n1,2", "no header row"],
		[`URL\n${A}`, "no Note (or FilePath) column"],
		[`URL,Note\n"${A},a.md`, "row 2 has a quote"],
		['[{"url":', "not valid JSON"],
		['{"version":2,"failures":[]}', "a newer Everlink"],
		["PK\x03\x04\0\0\0\0", "not a text file"],
	])("%j is refused with its cause", (content, cause) =>
		expect(() => read(content)).toThrow(cause),
	);
});
