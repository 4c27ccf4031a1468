import type { Syntax, Term } from "./syntax";

/** One step of a match. Each names the step that follows it. */
export type Step =
	| { kind: "end" }
	/** `width` is 1 for a character, -1 for one inside a lookbehind, and 0 for an anchor. */
	| { kind: "test"; pattern: RegExp; width: number; next: Step }
	| { kind: "choice"; id: number; next: Step; otherwise: Step }
	/** Stores the position in `slot`. Group n starts at slot 2n and ends at slot 2n + 1. */
	| { kind: "save"; slot: number; next: Step }
	| { kind: "forget"; groups: number[]; next: Step }
	/** An optional round of a repeat lies between these two, and fails if it has matched nothing. */
	| { kind: "enter" | "leave"; next: Step }
	| { kind: "look"; first: Step; isNegated: boolean; next: Step }
	| { kind: "reference"; group: number; direction: number; next: Step };

export interface Program {
	first: Step;
	choices: number;
	/** The groups that a backreference reads. */
	referenced: number[];
	ignoresCase: boolean;
}

const END: Step = { kind: "end" };

/** Compiles from the last step to the first, so that each step's successor exists already. */
export function compileRegex({ root, names }: Syntax, ignoresCase: boolean): Program {
	const referenced: number[] = [];
	let choices = 0;

	const choice = (next: Step, otherwise: Step): Step & { kind: "choice" } => ({
		kind: "choice",
		id: choices++,
		next,
		otherwise,
	});

	const anyOf = (options: Term[][], next: Step, direction: number): Step =>
		options
			.map((terms) => (direction > 0 ? [...terms].reverse() : terms))
			.map((terms) => terms.reduce((after, term) => compile(term, after, direction), next))
			.reduceRight((otherwise, option) => choice(option, otherwise));

	const repeat = (term: Term & { kind: "repeat" }, next: Step, direction: number): Step => {
		const { body, least, most, isLazy, groups } = term;
		const round = (after: Step): Step => {
			const first = compile(body, after, direction);
			return groups.length > 0 ? { kind: "forget", groups, next: first } : first;
		};
		/** Without `after`, the round leads back to its own start. */
		const optionalRound = (after?: Step): Step => {
			const fork = choice(next, next);
			const first = round({ kind: "leave", next: after ?? fork });
			fork[isLazy ? "otherwise" : "next"] = { kind: "enter", next: first };
			return fork;
		};
		let first = next;
		if (most === Infinity) first = optionalRound();
		else for (let done = least; done < most; done++) first = optionalRound(first);
		for (let done = 0; done < least; done++) first = round(first);
		return first;
	};

	const compile = (term: Term, next: Step, direction: number): Step => {
		switch (term.kind) {
			case "character":
			case "anchor": {
				const pattern = new RegExp(term.source, ignoresCase ? "iy" : "y");
				return { kind: "test", pattern, width: term.kind === "anchor" ? 0 : direction, next };
			}
			case "reference": {
				const group = typeof term.group === "string" ? names.indexOf(term.group) : term.group;
				referenced.push(group);
				return { kind: "reference", group, direction, next };
			}
			case "look": {
				const first = anyOf(term.options, END, term.isBehind ? -1 : 1);
				return { kind: "look", first, isNegated: term.isNegated, next };
			}
			case "repeat":
				return repeat(term, next, direction);
			case "group": {
				if (term.index === undefined) return anyOf(term.options, next, direction);
				const [start, end] = [2 * term.index, 2 * term.index + 1];
				const closing: Step = { kind: "save", slot: direction > 0 ? end : start, next };
				const first = anyOf(term.options, closing, direction);
				return { kind: "save", slot: direction > 0 ? start : end, next: first };
			}
		}
	};

	const first = compile(root, END, 1);
	return { first, choices, referenced, ignoresCase };
}
