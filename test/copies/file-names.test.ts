import fc from "fast-check";
import { expect, test } from "vitest";
import { safeFileName } from "../../src/copies/file-names";

test.each([
	["What is C#? | Docs", "What is C Docs"],
	["../../.obsidian/app", "obsidian app"],
	["CON", "CON_"],
	["nul.example", "nul_.example"],
	["Console", "Console"],
	["The end... ", "The end"],
	["a\u202egnp.exe", "agnp.exe"],
	["<% x %>", "x"],
	["..", "Untitled"],
	["日".repeat(100), "日".repeat(40)],
])("%s is named %s", (text, name) => {
	expect(safeFileName(text)).toBe(name);
});

test("any text gives one short name that every system accepts", () => {
	const unit = fc.oneof(
		fc.string({ unit: "binary", maxLength: 8 }),
		fc.constantFrom(..."./\\ <%#:\n\0\u200f\ud800", "aux", "COM1"),
	);
	const property = (text) => {
		const name = safeFileName(text);
		expect(name).toMatch(/^[^. ](?:.*[^. ])?$/u);
		expect(name).not.toMatch(/[<>:"/\\|?*#^[\]\p{Cc}\p{Cf}\p{Cs}]|^(?:aux|com1)(?:\.|$)/iu);
		expect(Buffer.byteLength(name)).toBeLessThanOrEqual(121);
	};
	fc.assert(fc.property(fc.string({ unit, maxLength: 30 }), property), { seed: 15, numRuns: 500 });
});
