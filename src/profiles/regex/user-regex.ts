import { compileRegex, type Program } from "./program";
import { groupText, Search } from "./search";
import { parseRegex, type Syntax, type Term } from "./syntax";

type Flags = "" | "g" | "i";

/** Two repeats such as `.*` and a few `?` or `|` are quick on the engine's own search. */
const HARMLESS_BRANCHING = 11;
/** Counted repeats are written out, so `{1,1000000}` would make too long a program. */
const MOST_STEPS = 100_000;

/**
 * Compiles a regex that a user wrote. One that could backtrack without end, like `(\w+/?)+$`, is run
 * by a search that cannot, with the same results. Throws as `RegExp` does if the regex is invalid.
 */
export function userRegex(source: string, flags: Flags = ""): RegExp {
	const native = new RegExp(source, flags);
	const syntax = parseRegex(source);
	if (!syntax || branching(syntax.root) <= HARMLESS_BRANCHING) return native;
	return stepCount(syntax.root) > MOST_STEPS ? native : new BoundedRegExp(source, flags, syntax);
}

function sumOver(options: Term[][], measure: (term: Term) => number): number {
	return options.flat().reduce((sum, term) => sum + measure(term), options.length - 1);
}

/** A rough measure of the ways in which a term can match one text. Choices inside a repeat multiply. */
function branching(term: Term): number {
	if ("options" in term) return sumOver(term.options, branching);
	if (term.kind !== "repeat") return 0;
	const inner = branching(term.body);
	if (inner > 0 && term.most > 1) return Infinity;
	return inner + Math.min(term.most - term.least, 4);
}

function stepCount(term: Term): number {
	if ("options" in term) return 1 + sumOver(term.options, stepCount);
	if (term.kind !== "repeat") return 1;
	return stepCount(term.body) * (term.most === Infinity ? term.least + 1 : term.most);
}

/** `test` and `replace` call `exec`, so they work as with any regex. */
class BoundedRegExp extends RegExp {
	private readonly program: Program;

	constructor(
		source: string,
		flags: Flags,
		private readonly syntax: Syntax,
	) {
		super(source, flags);
		this.program = compileRegex(syntax, this.ignoreCase);
	}

	override exec(input: string): RegExpExecArray | null {
		const slots = new Search(this.program, input).from(this.global ? this.lastIndex : 0);
		if (this.global) this.lastIndex = slots?.[1] ?? 0;
		if (!slots) return null;
		const { names } = this.syntax;
		const texts = names.map((_, group) => groupText(input, slots, group));
		const named = names.flatMap((name, group) => (name ? [[name, texts[group]] as const] : []));
		const groups = named.length > 0 ? Object.fromEntries(named) : undefined;
		return Object.assign(texts, { index: slots[0], input, groups }) as RegExpExecArray;
	}
}
