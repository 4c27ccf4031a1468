import ignore from "ignore";
import { count } from "../common/wording";
import type { RunSpec } from "../profiles/run-spec";
import type { CopyIndex } from "./files/copy-index";

/** Why a note is left out, as the end of "3 notes …". The ids appear in the CLI's JSON. */
const REASONS = {
	"other-vault": "in another vault",
	"exclude-option": "matched by --exclude",
	"excluded-path": "in the profile's excluded paths",
	"excluded-files": "in Obsidian's excluded files",
	"template-folder": "in a template folder",
	gitignore: "ignored by git",
};

export type ExclusionReason = keyof typeof REASONS;

/** One rule that leaves notes out. */
export interface Exclusion {
	reason: ExclusionReason;
	/** The patterns behind `matches`, so that a change to them can be noticed. */
	patterns?: string[];
	matches(note: string): boolean;
}

/** What a host knows about the notes that do not belong in a run. */
export interface VaultLayout {
	/** What the user has left out in other tools. Rejects when that cannot be read. */
	exclusions(): Promise<Exclusion[]>;
	/** The folder of the vault that a note really belongs to, if it is not this one. */
	otherVaultOf?(note: string): string | undefined;
	/** The note's own path in this vault, when a symbolic link leads to it. */
	realPathOf?(note: string): string | undefined;
}

export interface ExcludedCount {
	reason: ExclusionReason;
	text: string;
	notes: number;
	/** For `other-vault`, that vault's folder. */
	vault?: string;
}

/** The glob that matches exactly this path, whatever characters it has. */
export function literalGlob(path: string): string {
	return `/${path.replace(/[\\*?[\]]/g, "\\$&")}`;
}

/** Folders, notes and globs, written as in a `.gitignore` file. Case does not matter. */
export function pathExclusion(reason: ExclusionReason, patterns: string[]): Exclusion {
	const globs = patterns.flatMap((pattern) => {
		const glob = pattern.normalize().replace(/^\.\//, "/");
		// `#inbox` and `[old]` are names of folders more often than a comment and a set of letters.
		const mayBeName = /^#|^[^!].*\]/.test(glob);
		return mayBeName ? [glob, literalGlob(glob.replace(/^\//, ""))] : glob;
	});
	const rules = ignore({ allowRelativePaths: true }).add(globs);
	return {
		reason,
		patterns,
		matches: (note) => globs.length > 0 && rules.ignores(note.normalize()),
	};
}

/** A note that a symbolic link leads to is left out by either of its paths. */
function isLeftOutBy(rule: Exclusion, note: string, real?: string): boolean {
	return rule.matches(note) || (real !== undefined && rule.matches(real));
}

/** Tells the notes that a command's own globs leave out. */
export function excludeTest(layout: VaultLayout, globs: string[] = []): (note: string) => boolean {
	const rule = pathExclusion("exclude-option", globs);
	return (note) => globs.length > 0 && isLeftOutBy(rule, note, layout.realPathOf?.(note));
}

export type ScopeOptions = Pick<RunSpec, "profile"> &
	Partial<Pick<RunSpec, "namedNotes" | "handPicked" | "exclude">>;

/** Decides which notes a run works on. Every run over notes that the user did not name asks it. */
export class NoteScope {
	private constructor(
		private readonly layout: VaultLayout,
		private readonly isExcludedByOption: (note: string) => boolean,
		private readonly exclusions: Exclusion[],
		private readonly named: Set<string>,
		private readonly copies?: CopyIndex,
	) {}

	static async load(
		{ layout, copies }: { layout: VaultLayout; copies?: CopyIndex },
		{ profile, namedNotes, handPicked, exclude }: ScopeOptions,
	): Promise<NoteScope> {
		const byOption = excludeTest(layout, exclude);
		if (handPicked) return new NoteScope(layout, byOption, [], new Set());
		const own = pathExclusion("excluded-path", profile.excludedPaths);
		const others = profile.skipExcludedFiles ? await layout.exclusions() : [];
		// Any other host would have to open every note twice, and uses `refusingCopies` instead.
		if (copies?.isKeptByHost) await copies.load();
		return new NoteScope(layout, byOption, [own, ...others], new Set(namedNotes), copies);
	}

	/** Differs between two scopes whose patterns differ. */
	get revision(): string {
		return JSON.stringify(this.exclusions);
	}

	includes(note: string): boolean {
		return !this.isCopy(note) && this.exclusionOf(note) === undefined;
	}

	/** Keeps the notes that are in scope, and counts the others by reason. Copies are not counted. */
	select<T extends string | { note: string }>(
		items: T[],
	): { included: T[]; excluded: ExcludedCount[] } {
		const counts = new Map<string, ExcludedCount>();
		const included = items.filter((item) => {
			const note = typeof item === "string" ? item : item.note;
			if (this.isCopy(note)) return false;
			const exclusion = this.exclusionOf(note);
			if (!exclusion) return true;
			const { reason, vault } = exclusion;
			const text = vault === undefined ? REASONS[reason] : `${REASONS[reason]} (${vault})`;
			counts.set(text, { ...exclusion, text, notes: (counts.get(text)?.notes ?? 0) + 1 });
			return false;
		});
		return { included, excluded: [...counts.values()] };
	}

	/** A copy that the user names is read, and its `everlink: false` then explains why nothing is done. */
	private isCopy(note: string): boolean {
		return this.copies?.isCopy(note) === true && !this.named.has(note);
	}

	private exclusionOf(note: string): Pick<ExcludedCount, "reason" | "vault"> | undefined {
		// Naming such a note does not help, because its own vault's filters would not be applied.
		const vault = this.layout.otherVaultOf?.(note);
		if (vault !== undefined) return { reason: "other-vault", vault };
		// A pre-commit hook names every changed note, so naming one does not lift `--exclude`.
		if (this.isExcludedByOption(note)) return { reason: "exclude-option" };
		if (this.named.has(note)) return undefined;
		const real = this.layout.realPathOf?.(note);
		const exclusion = this.exclusions.find((rule) => isLeftOutBy(rule, note, real));
		return exclusion && { reason: exclusion.reason };
	}
}

/** `2 notes in a template folder, 1 note ignored by git` */
export function describeExcluded(excluded: ExcludedCount[] = []): string {
	return excluded.map(({ notes, text }) => `${count(notes, "note")} ${text}`).join(", ");
}

/** A sentence on the notes that were left out, or none. */
export function leftOutSentences(excluded: ExcludedCount[] = []): string[] {
	return excluded.length > 0 ? [`Left out: ${describeExcluded(excluded)}.`] : [];
}
