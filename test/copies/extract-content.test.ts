import { describe, expect, test } from "vitest";
import { extractContent } from "../../src/copies/extract/extract-content";
import { element, findAll, textOf } from "../../src/copies/tree";
import { limitsFor } from "../../src/copies/limits";

const ADDRESS = "https://bees.example/guides/hives.html";
const prose = (topic: string, sentences = 8) =>
	`<p>${`This sentence is about ${topic}, and it runs on for as long as those of an article do. `.repeat(sentences)}</p>`;
const ARTICLE = prose("hives", 30);

async function extract(html: string) {
	const { content, ...rest } = await extractContent(html, ADDRESS, limitsFor({}));
	const root = element("div", {}, content.children as never);
	const all = (tag: string) => findAll(root, ({ tagName }) => tagName === tag);
	const values = (tag: string, name: string) => all(tag).map((node) => node.properties[name]);
	return { ...rest, text: textOf(root), all, values };
}

describe("the main content", () => {
	test.each([
		"<nav>Clutter</nav>",
		"<footer>Clutter</footer>",
		'<div class="shareBar">Clutter</div>',
		`<div id="cookie-notice">${prose("Clutter")}</div>`,
		`<div id="comments">${prose("Clutter", 60)}</div>`,
		"<p hidden>Clutter</p>",
		"<script>Clutter</script><style>Clutter</style><template>Clutter</template>",
		'<div><a href="/a">Clutter</a> <a href="/b">More</a></div>',
	])("leaves out %.40s", async (clutter) => {
		const { text } = await extract(ARTICLE + clutter);
		expect(text).toContain("hives");
		expect(text).not.toContain("Clutter");
	});

	test.each([
		'<h2 id="related-work">Kept</h2>',
		'<aside class="footnote">Kept</aside>',
		'<p>As <span class="author">Kept</span> wrote.</p>',
		'<table><tr><td class="author">Kept</td></tr></table>',
		"<blockquote>Words<footer>Kept</footer></blockquote>",
		'<div class="faq-answer" hidden>Kept</div>',
		'<ul><li><a href="/a">Kept</a></li><li><a href="/b">Another source</a></li></ul>',
		`<div class="sidebar-layout">${prose("Kept", 40)}</div>`,
	])("keeps %.40s", async (part) => {
		expect((await extract(ARTICLE + part)).text).toContain("Kept");
	});

	test("is every post of a thread, however long the first is", async () => {
		const posts = [prose("queens", 60), prose("drones", 2)];
		const { text } = await extract(
			posts.map((post) => `<div class="comment">${post}</div>`).join(""),
		);
		expect(text).toMatch(/queens.*drones/);
	});

	test("starts at the headline, however long the rest is", async () => {
		const { text } = await extract(
			`<div>Welcome</div><h1>Why?</h1><div>${prose("queens", 2)}</div><div id="answers">${prose("drones", 90)}</div>`,
		);
		expect(text).toMatch(/^Why\?.*queens.*drones/);
	});

	test("is the links of an index", async () => {
		const { all } = await extract('<div><a href="a">Hives</a><a href="b">Frames</a></div>');
		expect(all("a")).toHaveLength(2);
	});
});

test.each([
	["<title>Keeping bees | Bee Weekly</title><h1>Keeping bees</h1>", "Keeping bees"],
	["<title>Keeping\nbees</title><h1>Bee Weekly</h1>", "Keeping bees"],
	["<svg><title>Icon</title></svg><h1>Hives</h1>", "Hives"],
	["<title>Hives — The Complete Bee Manual</title><h1>Hives<a>¶</a></h1>", "Hives"],
	["", "bees.example"],
])("the title of %j is %s", async (html, title) => {
	expect((await extract(html)).title).toBe(title);
});

test("links start from the page's base", async () => {
	const { values } = await extract('<base href="/v2/"><p><a href="frames">Frames</a></p>');
	expect(values("a", "href")).toEqual(["https://bees.example/v2/frames"]);
});

test.each([
	['<img src="data:image/gif;base64,R0" data-src="/a.png">', ["a.png"]],
	[
		'<img src="/s.png" srcset="/w_4,h_3.png 400w, /w_12,h_9.png 1200w,/l.png 4000w">',
		["w_12,h_9.png"],
	],
	['<picture><source srcset="/a.webp"><img></picture>', ["a.webp"]],
	['<img data-src="/a.png"><noscript><img src="/a.png"></noscript>', ["a.png"]],
	['<img class="emoji" src="/bee.png" alt="🐝">', []],
	['<img src="/pixel.gif" width="1" height="1">', []],
])("finds the image in %s", async (html, files) => {
	const { values } = await extract(ARTICLE + html);
	expect(values("img", "src")).toEqual(files.map((file) => `https://bees.example/${file}`));
});

test.each([
	'<pre><code class="language-python"><span class="comment"># Bees</span>\nfly()</code></pre>',
	'<div class="highlight-python"><div><pre><span class="linenos">1</span># Bees<br>fly()</pre></div></div>',
	'<pre data-language="python"><div># Bees</div><div>fly()</div><button>Copy</button></pre>',
	'<table class="lang-python"><tr><td><pre>1\n2</pre></td><td><pre># Bees\nfly()</pre></td></tr></table>',
])("keeps the lines and the language of %s", async (html) => {
	const { all, values } = await extract(ARTICLE + html);
	expect(all("pre").map((pre) => textOf(pre).trim())).toEqual(["# Bees\nfly()"]);
	expect(values("code", "className")).toEqual([["language-python"]]);
});

const MATHML = '<math><mi>x</mi><annotation encoding="application/x-tex">x^2</annotation></math>';
test.each([
	[
		`<span class="katex-display"><span class="katex">${MATHML}<span>x2</span></span></span>`,
		"block",
	],
	[
		`<span class="mwe-math-element"><span style="display: none">${MATHML}</span><img src="x.svg"></span>`,
		"inline",
	],
	['<span class="MathJax">x2</span><script type="math/tex; mode=display">x^2</script>', "block"],
])("keeps the source of the formula %s once", async (html, display) => {
	const { text, values } = await extract(`<p>So ${html}.</p>`);
	expect([text, values("math", "display")]).toEqual(["So x^2.", [display]]);
});

describe("a page past the limits", () => {
	test("keeps its text if it only nests deeply", async () => {
		const page = await extract(`${"<div>".repeat(800)}<script>run()</script>${ARTICLE}`);
		expect(page.isPlain).toBe(true);
		expect(page.text).toContain("hives");
		expect(page.text).not.toContain("run()");
	});

	test.each([
		["1,000 levels of nested elements", "<div>".repeat(100_000)],
		["150,000 elements", "<br>".repeat(200_000)],
		["1,000 attributes", `<p ${Array.from({ length: 100_000 }, (_, n) => `a${n}`).join(" ")}>`],
		["too many misplaced tags", `<table>${"<br>".repeat(100_000)}`],
	])("is refused for %s", async (cause, html) => {
		await expect(extract(html)).rejects.toThrow(cause);
	});
});

test("the desktop plugin has the CLI's limits, and a phone has lower ones", () => {
	expect(limitsFor({ largestSafeBody: 100_000_000 })).toEqual(limitsFor({}));
	expect(limitsFor({ largestSafeBody: 10_000_000 }).pageBytes).toBeLessThan(
		limitsFor({}).pageBytes,
	);
});
