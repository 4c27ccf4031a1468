import fc from "fast-check";
import { expect, test } from "vitest";
import { findLinks } from "../../src/notes/find-links";
import { insertAfter } from "../../src/notes/link-edits";
import { readProperties } from "../../src/notes/properties/properties";
import { applyEdits } from "../../src/notes/text-edits";
import { samePage } from "../../src/pages/same-page";
import { archive, LABEL, unarchive, WAYBACK } from "./archiving";
import { normalized, parsedUrls, render } from "./rendering";

const RUNS = { seed: 20260102, numRuns: 1000 };
const U = "https://example.com/a";

const words = (list: string) => list.split(" ");
const LINKS = [
	`[a](${U}1)`,
	`![a](${U}2 "T")`,
	`<${U}3>`,
	`](${U}4)`,
	`](<${U} 5>)`,
	"[r]",
	"[a][r]",
];
const INLINE = [...words('a 東 [ ] ( ) ![ ` `` * ** _ ~~ \\ " . | &amp; <b> </b>'), " ", " "];
const BLOCK = ["", "\n", "> ", "- ", "  ", "\t", "1. ", "# ", "```", "===\n", "-|-\n", "<div>"].map(
	(prefix) => `\n${prefix}`,
);
const HTML = [`<a href="${U}6">a</a>`, `<img src="${U}7">`, "<!--", "-->", "<code>", "</code>"];
const OBSIDIAN = [
	...words("$ $$ %% == :: [[ ]] <% %> {{ }} ^[ < > ' % # ^ & ; ---"),
	"(a:: ",
	"\n[^1]: ",
];

function notes(...pieces: string[][]) {
	const piece = fc.constantFrom(...pieces.flat());
	return fc
		.tuple(fc.array(piece, { maxLength: 30, size: "max" }), fc.constantFrom("\n", "\r\n", "\r"))
		.map(([chosen, lineEnd]) => `[r]: ${U}0\n\n${chosen.join("")}`.replaceAll("\n", lineEnd));
}

/** After `[r](` and a broken destination, markdown-it departs from CommonMark. */
const commonMarkNotes = notes(LINKS, INLINE, BLOCK, HTML, [` ${U}8 `]).filter(
	(text) => !text.includes("[r]("),
);
const obsidianNotes = notes(LINKS, INLINE, BLOCK, HTML, OBSIDIAN, [
	U,
	"<a ",
	`<a href="${U}">`,
	"</a>",
]);
const awkwardText = fc
	.array(fc.constantFrom(...INLINE, ...OBSIDIAN.slice(0, -1), U), { maxLength: 8 })
	.map((pieces) => pieces.join(""));

test("the links found are those of markdown-it's full parse", () => {
	// Two brackets start a wikilink, and renderers disagree on `[r]` before a broken `(` or `[`.
	const comparable = notes(LINKS, INLINE, BLOCK).filter((text) => !/\[\[|r\][([]/.test(text));
	fc.assert(
		fc.property(comparable, (text) => {
			const found = findLinks(text).filter(
				({ kind, place }) => kind !== "bare" && place !== "label",
			);
			expect(found.map(({ url }) => normalized(url))).toEqual(parsedUrls(text));
		}),
		RUNS,
	);
});

test("an edited note renders the same apart from the archive links", () => {
	fc.assert(
		fc.property(commonMarkNotes, (text) => {
			expect(render(archive(text).text)).toBe(render(text));
		}),
		RUNS,
	);
});

test("each edited link gets an adjoining archive link, and removing those restores the note", () => {
	fc.assert(
		fc.property(obsidianNotes, (note) => {
			const { text, archived } = archive(note);
			const visible = findLinks(text).filter(({ place }) => place === "text");
			const followed = visible.filter((_, index) => {
				const next = visible[index + 1];
				return next?.adjoinsPrevious && next.label === LABEL;
			});
			expect(followed.map(({ url }) => url)).toEqual(archived.map(({ url }) => url));
			expect(unarchive(text)).toBe(note);
		}),
		RUNS,
	);
});

test("any label and address come back intact, wherever they land", () => {
	const settings = fc.constantFrom(
		`a \` $b ${U} c`,
		`a|b\n-|-\n${U}|c`,
		`a^[${U}] ==b==`,
		`a <img src="${U}"> b`,
		`<div><a href="${U}">a</a></div>`,
	);
	fc.assert(
		fc.property(settings, awkwardText, awkwardText, (note, label, path) => {
			const address = `${WAYBACK}${U}?${path}a`;
			const text = applyEdits(note, [insertAfter(findLinks(note)[0], { label, address })]);
			const [, inserted, ...others] = findLinks(text).filter(({ place }) => place === "text");
			expect(inserted).toMatchObject({ label, adjoinsPrevious: true });
			expect(samePage(inserted.url, address)).toBe(true);
			expect(others).toEqual([]);
			expect(render(text)).toBe(render(note));
		}),
		RUNS,
	);
});

test("any text gives links in order and within bounds", () => {
	const noise = fc.string({ unit: "binary", maxLength: 8 });
	fc.assert(
		fc.property(fc.array(fc.oneof(obsidianNotes, noise), { maxLength: 4 }), (pieces) => {
			const text = `---\n${pieces.join("")}`;
			readProperties(text);
			let previousStart = 0;
			for (const { start, end } of findLinks(text)) {
				expect(previousStart <= start && start < end && end <= text.length).toBe(true);
				previousStart = start;
			}
		}),
		RUNS,
	);
});

test.each([
	[`[a -->\n](${U})`, 0],
	[`\`a -->\n<${U}>\``, 0],
	[`- [a](${U})\n-->\n[b](${U})`, 1],
])("a comment that ends inside %j leaves it whole", (rest, archived) => {
	const text = `<div><!--\n\n${rest}`;
	expect(archive(text).archived).toHaveLength(archived);
	expect(render(archive(text).text)).toBe(render(text));
});
