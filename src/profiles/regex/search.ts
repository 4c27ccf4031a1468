import type { Program, Step } from "./program";

/** Where each group starts and ends. */
export type Slots = (number | undefined)[];

interface State {
	step: Step;
	at: number;
	slots: Slots;
	/** A round of a repeat has begun and has matched nothing yet. */
	isRoundEmpty: boolean;
}

/** The choices that were tried, with one bit for each of 32 neighbouring positions. */
type Tried = Map<number | string, number>;

export function groupText(text: string, slots: Slots, group: number): string | undefined {
	const [start, end] = [slots[2 * group], slots[2 * group + 1]];
	return start === undefined || end === undefined ? undefined : text.slice(start, end);
}

/**
 * Backtracks in the same order as JavaScript, and so finds the same match. It never tries a choice
 * twice at one position, which is what makes the engine's own search take exponential time.
 */
export class Search {
	constructor(
		private readonly program: Program,
		private readonly text: string,
	) {}

	from(start: number): Slots | undefined {
		const tried: Tried = new Map();
		for (let at = start; at <= this.text.length; at++) {
			const slots = this.match(
				{ step: this.program.first, at, slots: [], isRoundEmpty: false },
				tried,
			);
			if (slots) return slots;
		}
		return undefined;
	}

	private match(first: State, tried: Tried): Slots | undefined {
		const open = [first];
		for (let state = open.pop(); state; state = open.pop()) {
			for (let { step } = state; ; step = step.next) {
				if (step.kind === "end") return state.slots;
				if (step.kind === "choice") {
					if (!this.isFirstTry(step.id, state, tried)) break;
					open.push({ ...state, step: step.otherwise });
				} else if (!this.take(step, state)) break;
			}
		}
		return undefined;
	}

	private isFirstTry(choice: number, { at, slots, isRoundEmpty }: State, tried: Tried): boolean {
		const { choices, referenced } = this.program;
		const place = ((at >> 5) * choices + choice) * 2 + Number(isRoundEmpty);
		// What a backreference will read decides the outcome too.
		const read = referenced.map((group) => [slots[2 * group], slots[2 * group + 1]]);
		const key = read.length === 0 ? place : [place, read].join();
		const [bits, bit] = [tried.get(key) ?? 0, 1 << (at & 31)];
		tried.set(key, bits | bit);
		return (bits & bit) === 0;
	}

	/** Applies a step to the state, and returns false if it does not match. */
	private take(step: Exclude<Step, { kind: "end" | "choice" }>, state: State): boolean {
		switch (step.kind) {
			case "test": {
				const start = state.at + Math.min(step.width, 0);
				step.pattern.lastIndex = start;
				return start >= 0 && step.pattern.test(this.text) && advance(state, step.width);
			}
			case "save":
				state.slots = [...state.slots];
				state.slots[step.slot] = state.at;
				return true;
			case "forget":
				state.slots = state.slots.map((at, slot) =>
					step.groups.includes(slot >> 1) ? undefined : at,
				);
				return true;
			case "enter":
				state.isRoundEmpty = true;
				return true;
			case "leave":
				return !state.isRoundEmpty;
			case "look": {
				const slots = this.match({ ...state, step: step.first }, new Map());
				state.slots = slots ?? state.slots;
				return (slots === undefined) === step.isNegated;
			}
			case "reference": {
				const wanted = groupText(this.text, state.slots, step.group) ?? "";
				const width = wanted.length * step.direction;
				const start = state.at + Math.min(width, 0);
				const found = this.text.slice(start, start + wanted.length);
				const isSame = this.program.ignoresCase
					? found.toUpperCase() === wanted.toUpperCase()
					: found === wanted;
				return start >= 0 && isSame && advance(state, width);
			}
		}
	}
}

function advance(state: State, width: number): true {
	state.at += width;
	if (width !== 0) state.isRoundEmpty = false;
	return true;
}
