import { runEnd, skip } from "../finder";

const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** Only punctuation is left before the next space or CJK mark. */
const WORD_END = /[_*~=.,:;!?'")\]]{0,12}(?![!-;=?-{}~\p{L}\p{N}])/uy;

/**
 * Counts the `*`, `_`, `~~` and `==` that are open in a block. That tells the closing mark in
 * `==https://example.com/a==` from the padding in `https://example.com/?id=YQ==`.
 */
export class OpenEmphasis {
	private readonly open: Record<string, number> = {};

	constructor(private readonly source: string) {}

	/** Takes in the run of marks at `start`, and returns its end. */
	read(start: number): number {
		const mark = this.source.charAt(start);
		const end = runEnd(this.source, start);
		if ("~=".includes(mark) && end - start < 2) return end;
		const before = this.source.charAt(start - 1);
		const after = this.source.charAt(end);
		const count = this.open[mark] ?? 0;
		const canClose = /\S/.test(before) && !(mark === "_" && WORD_CHARACTER.test(after));
		const canOpen = /\S/.test(after) && !(mark === "_" && WORD_CHARACTER.test(before));
		if (count > 0 && canClose && !/[([]/.test(before)) {
			this.open[mark] = Math.max(0, count - (end - start));
		} else if (canOpen) this.open[mark] = count + (end - start);
		return end;
	}

	/** Whether the character at `position`, inside a bare URL, closes one of them. */
	closesAt(position: number): boolean {
		const mark = this.source.charAt(position);
		if (!this.open[mark]) return false;
		const endsWord = skip(WORD_END, this.source, position) > position;
		if (mark === "_") return endsWord;
		const length = this.source[position + 1] === mark ? 2 : 1;
		const next = this.source.charAt(position + length);
		const urlGoesOn = /[a-z\d/&]/i.test(next);
		if (mark === "*") return length === 2 || endsWord || /[^!-~]/.test(next);
		// In `==https://example.com/?id=YQ====` the last two close.
		return length === 2 && next !== mark && !urlGoesOn;
	}
}
