import { createScanner } from "jsonc-parser/lib/esm/impl/scanner.js";
import { messageOf } from "../../common/error-message";
import { isRecord } from "../../common/json";
import { lineCounter } from "../line-numbers";
import type { Span } from "../link";
import { NoteError } from "../note-text";

/** A text card or a link card of a JSON Canvas. File cards, groups and edges are never read. */
export interface CanvasCard {
	type: "text" | "link";
	/** The node's id. A number is added to one that an earlier card has too. */
	card: string;
	/** The card's Markdown, or its URL. */
	text: string;
	/** Where the file spells that, without the quotes. */
	spelled: Span;
}

export interface CanvasFile {
	cards: CanvasCard[];
	/** The canvas's own properties, which the Advanced Canvas plugin keeps in `metadata.frontmatter`. */
	properties: Record<string, unknown>;
}

const VALUE_KEYS = { text: "text", link: "url" };

/** The JSON of a canvas. A new canvas is an empty file. */
export function parseCanvasJson(source: string): Record<string, unknown> & { nodes: unknown[] } {
	let data: unknown;
	try {
		data = source.trim() === "" ? {} : JSON.parse(source);
	} catch (error) {
		// The engine's own message may quote the file, so only the place is taken from it.
		const position = / in JSON at position (\d+)/.exec(messageOf(error))?.[1];
		const place = position === undefined ? "" : ` (line ${lineCounter(source)(Number(position))})`;
		throw new NoteError(`the canvas is not valid JSON${place}`);
	}
	if (!isRecord(data)) throw new NoteError("the file is JSON, but not a canvas");
	const nodes: unknown = data.nodes ?? [];
	if (!Array.isArray(nodes)) throw new NoteError('the "nodes" of the canvas are not a list');
	return { ...data, nodes };
}

/**
 * Where valid JSON spells each string at `nodes[index].key`, under the name `"index key"`. Of two equal keys
 * the last counts, as in `JSON.parse`. The loop keeps its own stack, so that no nesting is too deep for it.
 */
function locateNodeStrings(source: string): Map<string, Span> {
	const found = new Map<string, Span>();
	const scanner = createScanner(source, true);
	/** The index in each open array, and the key in each open object. `undefined` awaits a key. */
	const path: (number | string | undefined)[] = [];
	for (scanner.scan(); scanner.getTokenOffset() < source.length; scanner.scan()) {
		const start = scanner.getTokenOffset();
		const mark = source[start];
		const last = path.length - 1;
		const step = path[last];
		if (mark === "{" || mark === "[") path.push(mark === "[" ? 0 : undefined);
		else if (mark === "}" || mark === "]") path.pop();
		else if (mark === ",") path[last] = typeof step === "number" ? step + 1 : undefined;
		else if (mark === '"' && step === undefined) path[last] = scanner.getTokenValue();
		else if (mark === '"' && last === 2 && path[0] === "nodes")
			found.set(path.slice(1).join(" "), { start: start + 1, end: scanner.getPosition() - 1 });
	}
	return found;
}

/** Throws a `NoteError` for a broken file. A node that is no whole text card or link card is passed over. */
export function readCanvas(source: string): CanvasFile {
	const { nodes, metadata } = parseCanvasJson(source);
	const strings = nodes.length > 0 ? locateNodeStrings(source) : undefined;
	const uses = new Map<string, number>();
	const cards = nodes.flatMap((node, index): CanvasCard | [] => {
		if (!isRecord(node) || (node.type !== "text" && node.type !== "link")) return [];
		const key = VALUE_KEYS[node.type];
		const [text, spelled] = [node[key], strings?.get(`${index} ${key}`)];
		if (typeof text !== "string" || !spelled) return [];
		const id = typeof node.id === "string" ? node.id : "";
		const use = (uses.get(id) ?? 0) + 1;
		uses.set(id, use);
		return { type: node.type, card: use === 1 ? id : `${id}\n${use}`, text, spelled };
	});
	const properties = isRecord(metadata) ? metadata.frontmatter : undefined;
	return { cards, properties: isRecord(properties) ? properties : {} };
}
