import type { Span } from "../link";

export interface Field extends Span {
	/** Set for `[key:: value]` and `(key:: value)`, whose span ends after the closing bracket. */
	bracketed: boolean;
}

/** A key, perhaps bold or after a task's box, and `::` before a space or a link; not `std::vector`. */
const KEY =
	/(?:\[.\] )?[\p{L}\p{N}\p{M}\p{So}\u200d \t_/*~#-]{1,200}::(?=[*_]{0,2}\s|!?\[|<?https?:)/uy;

/** The values of the Dataview fields in a block, in order. Those within another are left out. */
export function findFields(source: string, block: Span, wholeLines: boolean): Field[] {
	const content = source.slice(block.start, block.end);
	if (!content.includes("::")) return [];
	let lineStart = block.start;
	return content.split("\n").flatMap((line) => {
		const offset = lineStart;
		lineStart += line.length + 1;
		const valueStart = wholeLines ? keyEnd(line, Math.max(0, line.search(/\S/))) : undefined;
		const fields =
			valueStart === undefined
				? bracketedFields(line)
				: [{ start: valueStart, end: line.length, bracketed: false }];
		return fields.map((field) => ({
			...field,
			start: offset + field.start,
			end: offset + field.end,
		}));
	});
}

/** A field ends at the matching bracket of its own kind. */
function bracketedFields(line: string): Field[] {
	const fields: Field[] = [];
	const square: number[] = [];
	const round: number[] = [];
	for (const { 0: mark, index } of line.matchAll(/\\.|[[\]()]/g)) {
		if (mark.length > 1) continue;
		const open = "[]".includes(mark) ? square : round;
		if ("[(".includes(mark)) {
			open.push(index);
			continue;
		}
		const opener = open.pop();
		const start = opener === undefined ? undefined : keyEnd(line, opener + 1);
		if (start === undefined) continue;
		while ((fields.at(-1)?.start ?? -1) > start) fields.pop();
		fields.push({ start, end: index + 1, bracketed: true });
	}
	return fields;
}

function keyEnd(line: string, start: number): number | undefined {
	KEY.lastIndex = start;
	return KEY.test(line) ? KEY.lastIndex : undefined;
}
