import { describe, expect, test } from "vitest";
import { findLinks } from "../../src/notes/find-links";

const U = "https://example.com/a";

const places = (text: string) => findLinks(text).map(({ place }) => place);
const urls = (text: string) => findLinks(text).map(({ url }) => url);
const adjoins = (text: string) => findLinks(text).at(-1)?.adjoinsPrevious;

describe("kinds", () => {
	test.each([
		[`[a \\[b\\]](${U} "T")`, { kind: "inline", image: false, label: "a [b]" }],
		[`![alt](<${U}>)`, { kind: "inline", image: true, label: "alt" }],
		[`[[1]](${U})`, { kind: "inline", label: "[1]" }],
		[`[[PDF] Title](${U})`, { kind: "inline", label: "[PDF] Title" }],
		[`[${U}](${U})`, { kind: "inline", label: U }],
		[`<${U}>`, { kind: "autolink", label: "" }],
		[U, { kind: "bare", label: "" }],
		[`<A HREF=${U}><b>a</b> &amp; b</A>`, { kind: "html", image: false, label: "a & b" }],
		[`<img alt="x > y" src='${U}'/>`, { kind: "html", image: true, label: "x > y" }],
	])("%s", (written, expected) => {
		const text = `See ${written} now.`;
		const links = findLinks(text);
		expect(links).toMatchObject([
			{ ...expected, url: U, place: "text", start: 4, end: 4 + written.length },
		]);
		expect(text.slice(links[0].destination?.start, links[0].destination?.end)).toBe(U);
	});

	test("a reference takes the first definition, in any case, and has no destination", () => {
		expect(findLinks(`[x][A  b]\n\n[a b]: ${U}\n[a b]: https://example.org`)).toMatchObject([
			{ kind: "reference", url: U, label: "x", end: 9, destination: undefined },
		]);
	});

	test.each(["\n", "\r\n", "\r"])("offsets are exact with %j line ends", (lineEnd) => {
		const link = `[two${lineEnd}> lines](${U})`;
		const text = ["---", "a: b", "---", "", `> ${link}`, "", "a|b", "-|-", `c|${U}`].join(lineEnd);
		const links = findLinks(text);
		expect(links.map(({ start, end }) => text.slice(start, end))).toEqual([link, U]);
		expect(links).toMatchObject([{ label: "two lines", inTable: false }, { inTable: true }]);
	});

	test.each([
		`<iframe src="${U}"></iframe>`,
		`[note](Note.md "${U}")`,
		`[unused]: ${U}`,
		`git+${U}`,
		"Type https:// first.",
		"[a](https://)",
	])("no link in %s", (text) => {
		expect(findLinks(text)).toEqual([]);
	});
});

describe("where a bare URL ends", () => {
	test.each([
		[`**${U}**.`, U],
		[`**${U}**です`, U],
		[`_see ${U}_, then`, U],
		[`~~${U}~~`, U],
		[`2*3 ${U}/*/b`, `${U}/*/b`],
		[`a==b ${U}?c==1`, `${U}?c==1`],
		[`${U}\`code\``, U],
		[`snake_case ${U}_`, `${U}_`],
		[`==${U}?id=YQ====`, `${U}?id=YQ==`],
		[`"${U}","x"`, U],
		[`${U}?q="b"&c[]=1`, `${U}?q="b"&c[]=1`],
		[`${U}(see this)`, U],
		[`${U}[[Note]]`, U],
		[`${U}[note](Note.md)`, U],
		[`${U}%%aside%%`, U],
		[`${U}\\_b\\\nnext`, `${U}_b`],
		[`${U}&nbsp;b`, U],
		[`${U}&hellip;`, U],
		[`${U}<br>b`, U],
		[`「${U}」を参照。`, U],
		[`${U}/Moore’s_law’`, `${U}/Moore’s_law`],
		["詳しくはhttps://example.comを参照", "https://example.com"],
		["https://www.abc日本.jp/a", "https://www.abc日本.jp/a"],
		["https://example.com's page", "https://example.com"],
		["http://me:pw@[::1]:8080/a.", "http://me:pw@[::1]:8080/a"],
		[`a|b\n-|-\n${U}\\|b|c`, `${U}|b`],
	])("%j", (text, url) => {
		expect(urls(text)).toEqual([url]);
	});
});

describe("places", () => {
	const notes = {
		text: [
			`[^1]: a\n\n  ${U}`,
			`[^1]: a\n\n    ${U}`,
			`[r]\n\n[^1]: a\n[r]: ${U}`,
			`[r]\n\n%%\na\n%%\n[r]: ${U}`,
			`Use std::vector or Vec::<u8>, see ${U}`,
			`${U} (key:: value)`,
			`From $5 at ${U} up to $10.`,
			`[$a](${U}) and [$b](Note.md)`,
			`- cheap $$\n- ${U} $$`,
			`So $$\na\n+ b\n$$\n\n${U}`,
			`- $$ ${U}\n- $$ dearer`,
			`Up 100%% now,\n${U} and 50%% then.`,
			`%%\n\na\n\n%% ${U}`,
			`A \` tick, a [[ pair and a <% tag ${U}`,
			`<a name="top">\n\n${U}`,
			`---\n${U}`,
		],
		heading: [`# ${U}`, `${U}\n===`],
		field: [`> - [ ] **key**:: ${U}`, `a\nkey::${U}`, `a [key:: ${U} and more]`],
		code: [`\`\`a \` ${U}\`\``, `a <code>${U}</code>`, `<div><pre>\n\n${U}\n\n</pre></div>`],
		math: [`$a ${U} b$`, `$$\na\n\n${U}\n$$`],
		comment: [
			`%%\n\n${U}`,
			`a %% b\n${U} %%`,
			`<div><!--\n\n${U}\n\n-->`,
			`%%\n\n[r]: ${U}\n\n%%\n\n[r]`,
		],
		wikilink: [`![[Note|${U}]]`],
		template: [
			`A stray <%\n\nand \`%>\` then \`curl ${U}\``,
			`<%*\n\nget("${U}")\n\n%>`,
			`[a](${U}/{{id}})`,
			`[a](${U}/<% id %>)`,
			"https://{{host}}/a",
		],
		drawing: [`---\nexcalidraw-plugin: raw\n---\n[a](${U})`],
		property: [`---\nsource: "${U}"\n---`],
		label: [
			`[![a](${U})](Note.md)`,
			`a <a name="b">${U}</a>`,
			`<a href="b">\n\n![a](${U})\n\n</a>`,
		],
		html: [`<div>\n[a](${U})\n</div>`, `a <a href="${U}">never closed`],
		overflow: [`a|b\n-|-\nc|d|${U}`, `${"> ".repeat(200)}\`\`\`${U}`],
	};
	const rows = Object.entries(notes).flatMap(([place, texts]) =>
		texts.map((text) => [place, text]),
	);

	test.each(rows)("%s: %j", (place, text) => {
		expect(places(text)).toEqual([place]);
	});

	test("the note goes on after a list that is nested too deep", () => {
		const text = `${"- ".repeat(200)}${U}\n\`\`\`\n\n${U}\n\`\`\`\n${U}`;
		expect(places(text)).toEqual(["overflow", "code", "text"]);
	});
});

describe("adjoinsPrevious", () => {
	test.each([
		`${U} ([b](${U}))`,
		`> ${U}\r\n> [b](${U})`,
		`[![b](${U}.svg)](${U}) <${U}>`,
		`<div>\n<img src="${U}">\n<a href="${U}">b</a>`,
	])("is set in %j", (text) => {
		expect(adjoins(text)).toBe(true);
	});

	test.each([
		`${U}, ${U}`,
		`${U}\n\n${U}`,
		`- ${U}\n- ${U}`,
		`${U} | ${U}\n-|-`,
		`${U} [b](c) ${U}`,
	])("is not set in %j", (text) => {
		expect(adjoins(text)).toBe(false);
	});
});

describe("worst cases", () => {
	test.each([
		"[",
		"![",
		"[[",
		"[a](",
		'[a](b "',
		"<a b='",
		"<!--",
		"<%",
		"{{",
		"$a ",
		"*a ",
		"(a:: ",
	])("a link after 50,000 unclosed %j", (opener) => {
		expect(findLinks(`a ${opener.repeat(50_000)}\n${U}`)).toMatchObject([
			{ url: U, place: "text" },
		]);
	});

	test("20,000 titled links on one line", () => {
		expect(findLinks(`[a](${U} "A title") `.repeat(20_000))).toHaveLength(20_000);
	});

	test("images nested 20,000 deep", () => {
		const links = findLinks("![".repeat(20_000) + `](${U})`.repeat(20_000));
		expect(links.filter(({ place }) => place === "text")).toMatchObject([{ start: 0 }]);
	});

	test("quotes that alternate with plain lines", () => {
		expect(places(`${"> # a\nb\n".repeat(10_000)}${U}`)).toEqual(["text"]);
	});
});
