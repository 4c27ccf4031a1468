import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { bodyOf, element, noteOf, text } from "./trees";

const PIECES = [
	..."<>%{}[]()!#$=:^`~*_-+|\\&;/.\"' \n\r\t\0\u2028\u202e1xé😀",
	...[
		"<%+ tp.x %>",
		"<\0%",
		"{{",
		"{%",
		"%%",
		"==",
		"key:: value",
		"[k::v]",
		"$= dv.x",
		"= this.x",
	],
	...[
		"```",
		"\n```dataviewjs\n",
		"\n~~~query\n",
		"\n    ",
		"\n---\n",
		"\n\n",
		"- [ ] ",
		"1. ",
		"> ",
	],
	...[
		"[!note]",
		"[[Note]]",
		"![[Note]]",
		" #tag",
		" ^id",
		"[^1]",
		"^[a]",
		"[a]: b",
		"$$",
		"\\(",
		"\\)",
	],
	...["<iframe src=x>", "<!--", "&lt;", "&#37;", "![](https://evil.example/a)", "[a](Note.md)"],
	...[
		"obsidian://open",
		"https://b.example/",
		"www.b.example",
		"\\href{a}{b}",
		"\\require{x}",
		"\\pi",
	],
];
const hostile = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((all) => all.join(""));
const address = fc.oneof(
	hostile,
	hostile.map((rest) => `https://b.example/${rest}`),
	fc.constantFrom("https://a.example/a.png", "file:///etc/hosts", "javascript:x", "../Note.md"),
);
const INLINE = "span a a b em s code code sup".split(" ");
const TAGS = [...INLINE, ..."p h2 ul ol li blockquote pre img br hr math table iframe".split(" ")];
const attributes = fc.record({
	href: address,
	src: address,
	alt: hostile,
	title: hostile,
	start: hostile,
	tex: hostile,
	display: fc.constantFrom("block", ""),
	className: fc
		.oneof(hostile, fc.constantFrom("js", "dataviewjs", "query", "mermaid"))
		.map((name) => [`language-${name}`]),
});

function nodes(tags, depth) {
	if (depth === 0) return fc.array(hostile.map(text), { maxLength: 2 });
	const parent = fc
		.tuple(fc.constantFrom(...tags), nodes(tags, depth - 1), attributes)
		.map(([tag, children, properties]) => {
			const source = element("annotation", [text(properties.tex)], {
				encoding: "application/x-tex",
			});
			if (tag === "math") return element(tag, [source, ...children], properties);
			if (tag !== "table") return element(tag, children, properties);
			const row = (cell) => element("tr", [element(cell, children), element(cell, [text("x")])]);
			return element(tag, [row("th"), row("td")]);
		});
	return fc.array(fc.oneof(hostile.map(text), parent, parent), { maxLength: 3 });
}

// The reader accepts every address and keeps escapes apart from text, so that it hides nothing.
const reader = new MarkdownIt({ html: true, linkify: true }).disable("text_join");
reader.validateLink = () => true;
const RUNS = { seed: 15, numRuns: 600 };

function expectInert(note) {
	expect(note).not.toMatch(/<%|\{[{%]|[^\P{Cc}\n\t]|[\u2028\u202e]/u);
	expect(note).not.toMatch(/^[^\w\n]*[\w -]+::|[[(][^[\]()\n]*::/m);
	const environment = {};
	const tokens = reader.parse(bodyOf(note), environment);
	expect(environment.references).toBeUndefined();
	for (const token of tokens.flatMap((block) => [block, ...(block.children ?? [])])) {
		const { type, content, info } = token;
		expect(type).not.toMatch(/html|code_block/);
		if (type === "image") expect(token.attrGet("src")).toBe("../images/a%20%281%29.png");
		if (type === "link_open") expect(token.attrGet("href")).toMatch(/^https?:\/\//);
		if (type === "fence") expect(["", "js", "latex"]).toContain(info);
		if (type === "fence") expect(content).not.toMatch(/^\s*(?:```|~~~)/m);
		if (type === "fence" || type === "code_inline") expect(content.trim()).not.toMatch(/^\$?=/);
		if (type === "text") {
			expect(content).not.toMatch(/\[[[^!]|(?:^|\s)#\S|%%|==|::|\s\^\w+$|obsidian:\/\//);
			expect(content).not.toMatch(/\\(?:href|require)/);
		}
	}
	expect(bodyOf(note)).not.toMatch(/^> \[!|^[ >]*(?:(?:-|\d+\.) +)+\[.\]/m);
}

test("no tree of hostile elements is active in a vault", () => {
	fc.assert(
		fc.property(nodes(TAGS, 3), (children) => expectInert(noteOf(children))),
		RUNS,
	);
});

test("no title or address escapes from its property", () => {
	const property = (title, source, snapshot) => {
		const note = noteOf([], { title, source, snapshot });
		expectInert(note);
		const read = parse(note.slice(4, note.indexOf("\n---\n")));
		expect(Object.keys(read)).toEqual(["source", "title", "saved", "snapshot", "everlink"]);
		if (!/[<>`]/.test(source)) expect(read.source).toBe(source);
		expect(reader.renderInline(read.title)).not.toMatch(
			/<(?:img|iframe|code|!)|href="(?!http)|\[\[/,
		);
	};
	fc.assert(fc.property(hostile, address, address, property), RUNS);
});

test("styled text reads as it did on the page", () => {
	const plain = (node) => node.value ?? node.children.map(plain).join("");
	const visible = (value) => value.replace(/[\s\0\u202e\u2060]/g, "");
	const shown = (token) => token.children?.map(shown).join("") ?? token.content;
	const property = (children) => {
		const original = children.map(plain).join("");
		fc.pre(!/\\[)\]]|\$\$/.test(original));
		const tokens = reader.parse(bodyOf(noteOf(children)), {});
		expect(visible(tokens.map(shown).join(""))).toBe(visible(original));
	};
	fc.assert(fc.property(nodes(INLINE.slice(0, -1), 2), property), RUNS);
});
