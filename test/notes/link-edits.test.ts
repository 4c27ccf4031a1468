import { describe, expect, test } from "vitest";
import { findLinks } from "../../src/notes/find-links";
import { harmlessEdits } from "../../src/notes/guard/edit-guard";
import type { Link } from "../../src/notes/link";
import {
	insertAfter,
	removeArchiveLink,
	replaceArchiveLink,
	replaceDestination,
} from "../../src/notes/link-edits";
import { applyEdits } from "../../src/notes/text-edits";
import type { TextEdit } from "../../src/ports";

const U = "https://example.com/a";
const A = "https://archive.ph/AbC12";
const COPY = { label: "copy", address: A };

/** Goes through the guard, so an edit that it refuses shows as a failure. */
function edited(text: string, makeEdit: (links: Link[]) => TextEdit | undefined) {
	const links = findLinks(text);
	const edit = makeEdit(links);
	return edit && applyEdits(text, harmlessEdits(text, links, [edit]));
}

describe("insertAfter", () => {
	test.each([
		[`[key:: ${U}] b`, `[key:: ${U}] [copy](${A}) b`],
		[`a (key:: [b](${U})).`, `a (key:: [b](${U})) [copy](${A}).`],
		[`a <img src="${U}#b">`, `a <img src="${U}#b"> <a href="${A}#b">copy</a>`],
	])("%s", (text, expected) => {
		expect(edited(text, ([link]) => insertAfter(link, COPY))).toBe(expected);
	});

	test.each([
		["/東京_(x)?a=1&b=%20~*", "/東京_(x)?a=1&b=%20~*"],
		["/a) b|c", "/a%29%20b%7Cc"],
		["/$a%%b==c::d`{{e}}<%", "/%24a%25%25b%3D%3Dc%3A%3Ad%60%7B%7Be%7D%7D%3C%25"],
		["?a&amp;b", "?a&amp;amp;b"],
	])("writes the address %s", (path, written) => {
		const [link] = findLinks(U);
		expect(insertAfter(link, { label: "a", address: A + path }).text).toBe(` [a](${A}${written})`);
	});

	test("a pipe in the label neither splits a cell nor makes a table of a heading", () => {
		const label = { label: "a|b", address: A };
		expect(insertAfter(findLinks(`|${U}|\n|-|`)[0], label).text).toBe(` [a\\|b](${A})`);
		expect(insertAfter(findLinks(U)[0], label).text).toBe(` [a&#124;b](${A})`);
	});
});

describe("replaceArchiveLink", () => {
	const OLD = "https://archive.ph/Old12";

	test.each([
		[`[\`old\` https://example.org](${OLD} "T")`, `[copy](${A}#b)`],
		[OLD, `[copy](${A}#b)`],
		[`<a href="${OLD}">old</a>`, `<a href="${A}#b">copy</a>`],
	])("%s", (old, expected) => {
		const text = edited(`${U}#b (${old}).`, ([link, neighbour]) =>
			replaceArchiveLink(link, neighbour, COPY),
		);
		expect(text).toBe(`${U}#b (${expected}).`);
	});
});

describe("replaceDestination", () => {
	test.each([
		[`[${U}](${U}#b "T")`, A, `[${U}](${A}#b "T")`],
		[`a <a href='${U}'>b</a>`, `${A}'`, `a <a href='${A}%27'>b</a>`],
		[`<${U}>`, A, `<${A}>`],
		[`${U}.`, A, `${A}.`],
		[`${U} b`, `${A}!`, `<${A}!> b`],
		[`[r]\n\n[r]: ${U}`, A, undefined],
		[`[key:: ${U}]`, A, undefined],
		["![](https://www.youtube.com/watch?v=a)", A, undefined],
	])("%j", (text, address, expected) => {
		expect(edited(text, ([link]) => replaceDestination(link, address))).toBe(expected);
	});
});

describe("removeArchiveLink", () => {
	test.each([
		[`${U} [copy](${A})  \nb`, `${U}  \nb`],
		[`> ${U}\r\n> [copy](${A})\r\n> b`, `> ${U}\r\n> b`],
	])("%j", (text, expected) => {
		expect(edited(text, ([, old]) => removeArchiveLink(text, old))).toBe(expected);
	});
});

test("applyEdits rejects edits that overlap", () => {
	const edits = [
		{ start: 0, end: 2, text: "" },
		{ start: 1, end: 3, text: "" },
	];
	expect(() => applyEdits("abc", edits)).toThrow(RangeError);
});
