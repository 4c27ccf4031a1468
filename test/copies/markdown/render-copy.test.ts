import { expect, test } from "vitest";
import { imagesIn, renderFileNote } from "../../../src/copies/markdown/render-copy";
import { bodyOf, element, noteOf, PROPERTIES, text, treeOf } from "./trees";

// The arrow stands for the word joiner.
const markdownOf = async (html) =>
	bodyOf(noteOf((await treeOf(html)).children)).replaceAll("\u2060", "→");

test.each([
	["<h2><b>Title</b></h2><p>a <b>b </b><i>c</i><br>d", "## Title\n\na **b** *c*  \nd"],
	["<ol start=3><li>a<ul><li>b</ul><li>c</ol>", "3. a\n   - b\n4. c"],
	['<h2>Use<a href="https://a.example/#use">¶</a></h2>', "## Use"],
	["<ul><li><ul><li>a</ul></ul>", "- a"],
	['<code><a href="https://b.example/">f()</a></code>', "[`f()`](https://b.example/)"],
	["<blockquote><p>a<p>b</blockquote>", "> a\n>\n> b"],
	["C# and snake_case, 5% < 6%, AT&T, 10<sup>2</sup>", "C# and snake_case, 5% < 6%, AT&T, 10²"],
	['<a href="https://b.example/a_(b)">cd</a>', "[cd](https://b.example/a_%28b%29)"],
	['<a href="obsidian://open">c</a>', "c"],
	['<img src="https://a.example/a.png" alt="A">', "![A](../images/a%20%281%29.png)"],
	['<img src="https://a.example/b.png" alt="Bee">', "[Bee](https://a.example/b.png)"],
	["&lt;<b>%</b> x", "&lt;→**→%** x"],
	[
		'<pre><code class="language-c">#include &lt;a&gt;\n\tif [[ x == $y ]]</code></pre>',
		"```c\n#include <a>\n\tif [[ x == $y ]]\n```",
	],
	["<pre>a::b();\nx = a::b;</pre>", "```\na:→:b();\nx = a::b;\n```"],
	['<pre class="language-dataviewjs">$= a</pre>', "```\n→$= a\n```"],
	['<pre lang="Golang">go f()</pre>', "```go\ngo f()\n```"],
	[
		'<div class="language-js"><div class="highlight-dark"><pre>f()</pre></div></div>',
		"```js\nf()\n```",
	],
	[
		'<table><tr><td class="js-line-number">1<td>a<tr><td class="js-line-number">2<td>b</table>',
		"a\n\nb",
	],
	[
		'<table><tr><th>Bus<th>To<tr><td class="line-number">7<td>Zoo</table>',
		"| Bus | To |\n| --- | --- |\n| 7 | Zoo |",
	],
	['<math data-latex="\\pi"><mi>π</mi></math>', "$\\pi$"],
	["<math><mfrac><mi>a</mi><mn>2</mn></mfrac></math>", "$\\frac{a}{2}$"],
	["a \\(x^2\\) b \\[\\pi = 3\\]", "a $x^2$ b\n\n$$\n\\pi = 3\n$$"],
	['<math alttext="\\href{a}{b}"></math>', "`\\href{a}{b}`"],
	[
		"<table><tr><th colspan=2>A<tr><td rowspan=2>b<td>c|d<tr><td><ul><li>e<li>f</ul></table>",
		"| A |  |\n| --- | --- |\n| b | c\\|d |\n| b | • e • f |",
	],
	["<table><tr><td>a<td>b<tr><td>c<td>d</table>", "|  |  |\n| --- | --- |\n| a | b |\n| c | d |"],
	["<table><tr><td><h2>a</h2><td><p>b</table>", "## a\n\nb"],
])("%s", async (html, markdown) => {
	expect(await markdownOf(html)).toBe(markdown);
});

test.each(["div", "blockquote", "ul", "b", "h2", "table", "pre", "math"])(
	"text survives in 20,000 nested %s elements",
	(tag) => {
		let node = text("deep");
		for (let depth = 0; depth < 20_000; depth++) node = element(tag, [node]);
		expect(noteOf([node])).toContain("deep");
	},
);

test("each web image is listed once", async () => {
	const image = '<img src="https://a.example/a.png">';
	const html = `${image}<ul><li>${image}<img src="file:///a.png"></ul>`;
	expect(imagesIn(await treeOf(html))).toEqual(["https://a.example/a.png"]);
});

test("the note beside a file links to it, and names its snapshot", () => {
	const properties = { ...PROPERTIES, title: "Paper", snapshot: "https://archive.example/1" };
	expect(renderFileNote({ properties, file: "A paper.pdf" })).toBe(`---
source: "https://a.example/"
title: "Paper"
saved: 2026-01-02T03:04:05Z
snapshot: "https://archive.example/1"
everlink: false
---

> This copy was made from [a snapshot](https://archive.example/1), not from the live page.

# Paper

[A paper.pdf](A%20paper.pdf)
`);
});
