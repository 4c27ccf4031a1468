// The package's main file is a UMD module, whose own imports a bundler cannot follow.
import {
	getNodeValue,
	type Node,
	type ParseError,
	parseTree,
	printParseErrorCode,
} from "jsonc-parser/lib/esm/main.js";

/** The second use of a key in one object. JSON would keep only its last value. */
function repeatedKeyIn({ type, children = [] }: Node): Node | undefined {
	const seen = new Set<unknown>();
	for (const child of children) {
		const key = type === "object" ? child.children?.[0] : undefined;
		if (key && seen.has(key.value)) return key;
		seen.add(key?.value);
		const inner = repeatedKeyIn(child);
		if (inner) return inner;
	}
	return undefined;
}

function placeOf(text: string, offset: number): string {
	const lines = text.slice(0, offset).split(/\r\n?|\n/);
	return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
}

/**
 * Reads JSON that may have comments and trailing commas, or throws an error whose message completes
 * "everlink.json: …". A text of nothing but comments is an empty object.
 */
export function parseJsonc(text: string): unknown {
	// `everlink check --json > everlink.json` empties the file, and its filters, before we read it.
	if (text.trim() === "")
		throw new Error(
			"it is empty. Write {} in it for the default settings. If a command's output is going there, choose another name",
		);
	const errors: ParseError[] = [];
	const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
	const [first] = errors;
	if (first) {
		const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&");
		throw new Error(`not valid JSON (${placeOf(text, first.offset)}: ${cause.toLowerCase()})`);
	}
	const repeated = tree && repeatedKeyIn(tree);
	if (repeated)
		throw new Error(
			`${placeOf(text, repeated.offset)}: "${String(repeated.value)}" is given twice. Join the two into one`,
		);
	return tree ? getNodeValue(tree) : {};
}
