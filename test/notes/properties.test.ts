import { expect, test } from "vitest";
import { readProperties } from "../../src/notes/properties/properties";

test.each([
	["key: https://example.com/a#b # mine", "https://example.com/a#b", "https://example.com/a#b"],
	["key: 'it''s # so' # mine", "it's # so", "'it''s # so'"],
	['"key" : "a \\"b\\" \\u00e9"', 'a "b" é', '"a \\"b\\" \\u00e9"'],
	["key: one\n  two", "one two", "one\n  two"],
	["key:", "", ""],
	["key: [a, b]", "", ""],
	["key:\n- a\n- b", "", ""],
	["key:\n  inner: a", "", ""],
	["key: |\n  a: b\n\n  # c", "", ""],
])("%j", (entry, value, written) => {
	for (const lineEnd of ["\n", "\r\n"]) {
		const ended = (text: string) => text.replaceAll("\n", lineEnd);
		const head = ended(`---\n# first\n${entry}`);
		const text = head + ended("\n\n# next\nlast: 1\n---\nbody: 2\n");
		const properties = readProperties(text);
		const { start, end } = properties.get("key")?.valueSpan ?? {};
		expect([...properties.keys()]).toEqual(["key", "last"]);
		expect(properties.get("key")).toMatchObject({ value, end: head.length, editable: true });
		expect(text.slice(start, end)).toBe(ended(written));
	}
});

test("JSON is readable but not editable", () => {
	const properties = readProperties('---\n{ "everlink": false, "tags": ["a"] }\n---');
	expect(Object.fromEntries(properties)).toMatchObject({
		everlink: { value: "false", editable: false },
		tags: { value: "" },
	});
});

test.each([
	"---\nkey: a\n",
	"---\nkey: a\n----\n",
	"\n---\nkey: a\n---\n",
	"---\n---\nkey: a\n---",
	"---\n{ a\n---",
])("no properties in %j", (text) => {
	expect(readProperties(text).size).toBe(0);
});
