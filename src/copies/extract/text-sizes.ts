import type { Element } from "hast";
import { wordSet } from "../../common/words";
import { hasAttribute } from "../tree";

/** How much text an element holds, in characters other than white space. */
export interface TextSize {
	all: number;
	/** The part inside links. */
	linked: number;
	/** The part that reads as running text: outside links, and in blocks that are longer than a label. */
	prose: number;
}

export type SizeOf = (node: Element) => TextSize;

const INLINE = wordSet(`a abbr b bdi big br cite code del em font i img ins kbd mark q s samp small
	span strong sub sup time tt u var`);

/** A block counts as prose in full from this length on, and a shorter one in proportion. */
export const SENTENCE = 80;

/** One of these characters says about as much as three letters. */
const IDEOGRAPHS = /[\u3040-\u9fff\uac00-\ud7af]/g;

/** Measures every element of a tree in one pass. */
export function measureText(root: Element): SizeOf {
	const sizes = new Map<Element, TextSize>();
	/** Returns the unlinked text that belongs to the block around `node`. */
	function visit(node: Element, isInLink: boolean): number {
		const isLinked = isInLink || (node.tagName === "a" && hasAttribute(node, "href"));
		const size = { all: 0, linked: 0, prose: 0 };
		let own = 0;
		for (const child of node.children) {
			if (child.type === "element") {
				own += visit(child, isLinked);
				const { all, linked, prose } = sizeOf(child);
				size.all += all;
				size.linked += linked;
				size.prose += prose;
			} else {
				const length = child.value.replace(/\s+/g, "").replace(IDEOGRAPHS, "...").length;
				size.all += length;
				if (isLinked) size.linked += length;
				else own += length;
			}
		}
		sizes.set(node, size);
		if (isInline(node)) return own;
		size.prose += own * Math.min(1, own / SENTENCE);
		return 0;
	}
	const sizeOf: SizeOf = (node) => sizes.get(node) ?? { all: 0, linked: 0, prose: 0 };
	visit(root, false);
	return sizeOf;
}

export function isInline(node: Element): boolean {
	return INLINE.has(node.tagName);
}
