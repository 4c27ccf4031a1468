/** What a note adds to the text of a card or a table cell: indentation, `\|` and `<br>`. */
const PACKAGING = /<br\s?\/?>|[\s\\]/y;
/** What may stand before an excerpt on its line: a cell's pipe, or markers such as `> - [ ] ` and `[^1]: `. */
const OPENING = /(?:^|[^\\])\|\s*$|^(?:[\s>#*+-]|\d+[.)]|\[.\]|\[\^[^\]]+\]:)*$/;
/** What may follow an excerpt on its line: a cell's pipe, or a block id. */
const CLOSING = /^\s*(?:\||(?:\^[\w-]+\s*)?$)/;

/** The text without its packaging, and the offset that each remaining character had. */
function unpack(text: string): { content: string; offsets: number[] } {
	const offsets: number[] = [];
	for (let at = 0; at < text.length;) {
		PACKAGING.lastIndex = at;
		if (PACKAGING.test(text)) at = PACKAGING.lastIndex;
		else offsets.push(at++);
	}
	return { content: offsets.map((at) => text[at]).join(""), offsets };
}

function standsAlone(note: string, start: number, end: number): boolean {
	const lineEnd = note.indexOf("\n", end);
	return (
		OPENING.test(note.slice(note.lastIndexOf("\n", start) + 1, start)) &&
		CLOSING.test(note.slice(end, lineEnd < 0 ? undefined : lineEnd))
	);
}

/**
 * Finds the text of a card, a table cell or an embedded section in its note. Each place where it
 * stands gives a function that turns the offset of a link in the excerpt into its offset in the note.
 * The search ends at the second place, which is enough to know that there is a doubt.
 */
export function findExcerpt(note: string, excerpt: string): ((offset: number) => number)[] {
	if (note === excerpt) return [(offset) => offset];
	const [whole, part] = [unpack(note), unpack(excerpt)];
	const inNote = (index: number): number => whole.offsets[index] ?? -1;
	const found: number[] = [];
	let at = part.content === "" ? -1 : whole.content.indexOf(part.content);
	for (; at >= 0 && found.length < 2; at = whole.content.indexOf(part.content, at + 1)) {
		if (standsAlone(note, inNote(at), inNote(at + part.content.length - 1) + 1)) found.push(at);
	}
	return found.map((first) => {
		const moved = new Map(part.offsets.map((offset, index) => [offset, inNote(first + index)]));
		return (offset) => moved.get(offset) ?? -1;
	});
}
