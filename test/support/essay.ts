import type { Simulator } from "../simulator";

const WORDS =
	"river stone harbour winter lantern orchard meadow signal copper thread valley window market garden bridge letter forest engine paper cloud island mirror candle ladder".split(
		" ",
	);

/** Paragraph number `seed` of an endless essay. No two of them share a phrase. */
export function paragraph(seed: number) {
	let state = seed * 7919 + 1;
	const word = () => WORDS[(state = (state * 48_271) % 2_147_483_647) % WORDS.length];
	const sentence = () => `The ${Array.from({ length: 11 }, word).join(" ")}.`;
	return [sentence(), sentence(), sentence()].join(" ");
}

export const paragraphs = (first: number, length: number) =>
	Array.from({ length }, (_, place) => paragraph(first + place));

export const essay = (texts: string[]) =>
	`<!doctype html><html><head><title>An essay</title></head><body><article>${texts.map((text) => `<p>${text}</p>`).join("\n")}</article></body></html>`;

export function serveEssay({ web }: Simulator, url: string, texts: string[]) {
	web.set(url, { body: essay(texts) });
}

export const KEPT = paragraphs(0, 12);
/** One word is changed, and the last five paragraphs have given way to one that looks like markup. */
export const EDITED = [
	KEPT[0].replace("The", "Yesterday's"),
	...KEPT.slice(1, 7),
	"An update: write &lt;img src=x&gt; to show a picture on the page.",
];
export const UNRELATED = paragraphs(100, 12);
