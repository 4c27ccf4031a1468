import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { Readability } from "@mozilla/readability";
import { parseHTML } from "linkedom";
import MarkdownIt from "markdown-it";
import Turndown from "turndown";
import { extractContent } from "../../src/copies/extract/extract-content";
import { limitsFor } from "../../src/copies/limits";
import { imagesIn, renderCopy } from "../../src/copies/markdown/render-copy";
import { mean, median, report } from "./report";

interface Page {
	id: string;
	url?: string;
	type: string;
	text: string;
}

const markdownIt = new MarkdownIt({ html: true });

/** Milliseconds of processor time, which other work on the machine does not lengthen. */
function processorTime() {
	const { user, system } = process.cpuUsage();
	return (user + system) / 1000;
}

/** The lower-cased words that a reader sees in the rendered Markdown. */
function shownWords(markdown: string) {
	const html = markdownIt.render(markdown.replace(/^---\n[^]*?\n---\n/, ""));
	const text = html.replace(/<br>/g, " ").replace(/<[^>]*>/g, "");
	return wordsOf(markdownIt.utils.unescapeAll(text));
}

const wordsOf = (text: string) => text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? [];
const shinglesOf = (words: string[]) =>
	words.slice(3).map((_, index) => words.slice(index, index + 4).join(" "));

function score(found: string[], expected: string[]) {
	const left = new Map<string, number>();
	for (const item of expected) left.set(item, (left.get(item) ?? 0) + 1);
	let hits = 0;
	for (const item of found) {
		if (left.get(item) > 0) hits++;
		left.set(item, (left.get(item) ?? 0) - 1);
	}
	return {
		f1: (2 * hits) / (found.length + expected.length || 1),
		recall: expected.length > 0 ? hits / expected.length : 1,
	};
}

/** Copies a page as a run does. `stretch` is the longest time between two chances to yield. */
async function copy(html: string, url: string) {
	const marks = [processorTime()];
	const pause = async () => void marks.push(processorTime());
	const { title, content } = await extractContent(html, url, limitsFor({}), pause);
	await pause();
	const properties = { source: url, title, saved: "2026-01-01" };
	const images = new Map(imagesIn(content).map((address, index) => [address, `${index}.png`]));
	await pause();
	const markdown = renderCopy({ properties, content, images });
	await pause();
	const stretch = Math.max(...marks.slice(1).map((mark, index) => mark - marks[index]));
	const withoutImages = renderCopy({ properties, content, images: new Map() });
	return { markdown, withoutImages, time: marks.at(-1) - marks[0], stretch };
}

function copyWithReadability(html: string) {
	const start = processorTime();
	const { document } = parseHTML(html);
	const content = document.documentElement && new Readability(document).parse()?.content;
	return { markdown: new Turndown().turndown(content ?? ""), time: processorTime() - start };
}

function summarize(copies: { page: Page; markdown: string; time: number }[]) {
	const scores = copies.map(({ page, markdown }) => {
		const [found, expected] = [shownWords(markdown), wordsOf(page.text)];
		const isArticle = page.type === "article";
		return {
			words: score(found, expected),
			shingles: isArticle && score(shinglesOf(found), shinglesOf(expected)),
		};
	});
	const means = (list: { f1: number; recall: number }[]) => {
		const [f1, recall] = [mean(list.map((one) => one.f1)), mean(list.map((one) => one.recall))];
		return { f1, recall, text: `F1 ${f1.toFixed(3)}, recall ${recall.toFixed(3)}` };
	};
	const times = copies.map(({ time }) => time);
	return {
		mixed: means(scores.map(({ words }) => words)),
		articles: means(scores.flatMap(({ shingles }) => shingles || [])),
		lost: scores.filter(({ words }) => words.recall < 0.5).length,
		time: `mean ${mean(times).toFixed(0)} ms, median ${median(times).toFixed(0)} ms`,
	};
}

/** `folder` holds `<id>.html.gz` for each page, and `truth.jsonl.gz` with a line of `Page` for each. */
export async function benchExtraction(folder?: string) {
	if (!folder)
		return console.log("Extraction is skipped, because --pages names no folder of labelled pages.");
	const read = (name: string) => gunzipSync(readFileSync(join(folder, name))).toString();
	const [copies, baseline] = [[], []];
	for (const line of read("truth.jsonl.gz").trim().split("\n")) {
		const page: Page = JSON.parse(line);
		const html = read(`${page.id}.html.gz`);
		copies.push({ page, ...(await copy(html, page.url || "https://example.com/")) });
		baseline.push({ page, ...copyWithReadability(html) });
	}
	const [ours, theirs] = [copies, baseline].map(summarize);
	for (const [kind, f1, recall] of [
		["mixed", 0.86, 0.93],
		["articles", 0.9, 0.97],
	] as const) {
		report(
			`Text kept, ${kind}`,
			`${ours[kind].text}; Readability ${theirs[kind].text}`,
			`${f1} and ${recall}`,
			ours[kind].f1 >= f1 && ours[kind].recall >= recall,
		);
	}
	const { mixed, articles } = summarize(
		copies.map((one) => ({ ...one, markdown: one.withoutImages })),
	);
	console.log(`If no image can be saved: mixed ${mixed.text}; articles ${articles.text}`);
	const lost = `${ours.lost} of ${copies.length}; Readability ${theirs.lost}`;
	report("Pages lost", lost, "2.5%", ours.lost <= copies.length * 0.025);
	console.log(`Time per page: ${ours.time}; Readability with turndown ${theirs.time}`);
	const stretches = copies.map(({ stretch }) => stretch);
	const [usual, longest] = [median(stretches), Math.max(...stretches)].map(Math.round);
	console.log(
		`Longest stretch without a yield: ${usual} ms on the median page, ${longest} ms on the worst`,
	);
}
