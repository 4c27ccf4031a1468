import type { Element } from "hast";
import { nameOf } from "../../vault/files/paths";
import { SNAPSHOT_NOTICE } from "../added-text";
import { type Block, type Span, spansOf, textSpan } from "./blocks";
import { oneLine } from "./inert-text";
import { readContent } from "./read-content";
import { type CopyProperties, writeInertNote } from "./write-note";

export type { CopyProperties };

/** The web addresses of the images that a copy of this content shows, each once, in order. */
export function imagesIn(content: Element): string[] {
	const addresses = spansOf(readContent(content)).flatMap(({ kind, target = "" }) =>
		kind === "image" && /^https?:\/\//i.test(target) ? [target] : [],
	);
	return [...new Set(addresses)];
}

/** The note for a page. `images` maps an image's address to its path relative to the note. */
export function renderCopy(copy: {
	properties: CopyProperties;
	content: Element;
	images: ReadonlyMap<string, string>;
}): string {
	const { properties, content, images } = copy;
	const blocks = readContent(content);
	const title = oneLine(properties.title).trim();
	const hasTitle = blocks.some(
		(block) => block.kind === "heading" && (block.level === 1 || plainText(block.spans) === title),
	);
	const heading = hasTitle ? [] : [headingOf(title)];
	return writeInertNote(properties, [...snapshotNotice(properties), ...heading, ...blocks], images);
}

/** The note beside a file that is kept as it is. `file` is its path relative to the note. */
export function renderFileNote(note: { properties: CopyProperties; file: string }): string {
	const { properties, file } = note;
	const blocks: Block[] = [
		...snapshotNotice(properties),
		headingOf(properties.title),
		{ kind: "paragraph", spans: [{ kind: "file", text: nameOf(file), target: file }] },
	];
	if (/\.(?:avif|bmp|gif|jpe?g|png|webp)$/i.test(file)) {
		blocks.push({ kind: "paragraph", spans: [{ kind: "image", text: "", target: file }] });
	}
	return writeInertNote(properties, blocks, new Map([[file, file]]));
}

function headingOf(title: string): Block {
	return { kind: "heading", level: 1, spans: [textSpan(title)] };
}

function plainText(spans: Span[]): string {
	return oneLine(spans.map(({ text }) => text).join("")).trim();
}

function snapshotNotice({ snapshot }: CopyProperties): Block[] {
	if (snapshot === undefined) return [];
	const spans = [
		textSpan(SNAPSHOT_NOTICE.before),
		textSpan(SNAPSHOT_NOTICE.label, { href: snapshot }),
		textSpan(SNAPSHOT_NOTICE.after),
	];
	return [{ kind: "quote", blocks: [{ kind: "paragraph", spans }] }];
}
