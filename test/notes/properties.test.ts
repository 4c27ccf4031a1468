import { expect, test } from "vitest";
import { readProperties } from "../../src/notes/properties/properties";
import { pairProperty } from "../../src/notes/properties/sibling-property";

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

const TOML = (entry) => `+++\n# first\n${entry}\nlast = 1\n[params]\ninner = 2\n+++\nbody = 3\n`;
const JSON_OBJECT = (entry) => `{\n  ${entry},\n  "last": 1\n}\n"body": 3\n`;

test.each([
	[TOML('key = "a # \\"b\\" \\u00e9" # mine'), 'a # "b" é', '"a # \\"b\\" \\u00e9"'],
	[TOML("'key'='C:\\new'"), "C:\\new", "'C:\\new'"],
	[TOML("key = 2020-01-15T10:00:00Z"), "2020-01-15T10:00:00Z", "2020-01-15T10:00:00Z"],
	[TOML("key = 2020-01-15 10:00:00 # mine"), "2020-01-15 10:00:00", "2020-01-15 10:00:00"],
	[TOML("key = false"), "false", "false"],
	[TOML('key = """\n[a]\nb = 1"""'), "[a]\nb = 1", '"""\n[a]\nb = 1"""'],
	[TOML('key = [\n["]"], # ]\n{ a = 1 }]'), "", '[\n["]"], # ]\n{ a = 1 }]'],
	["\n+++\r\nkey = 5\r\nlast = 1\r\n+++", "5", "5"],
	["---toml\nkey = 5\nlast = 1\n---", "5", "5"],
	[JSON_OBJECT('"key": "a } \\"b\\""'), 'a } "b"', '"a } \\"b\\""'],
	[JSON_OBJECT('"key": 1579082400'), "1579082400", "1579082400"],
	[JSON_OBJECT('"key": { "inner": [1] }'), "", '{ "inner": [1] }'],
	[';;;\n"key": false,\n"last": 1\n;;;', "false", "false"],
])("TOML and JSON are read, and never given a line of YAML: %j", (text, value, written) => {
	const properties = readProperties(text);
	const { start, end } = properties.get("key")?.valueSpan ?? {};
	expect([...properties.keys()]).toEqual(["key", "last"]);
	expect(properties.get("key")?.value).toBe(value);
	expect(text.slice(start, end)).toBe(written);
	expect(pairProperty(text, properties, "key")).toBeUndefined();
});
