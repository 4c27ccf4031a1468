import { relative, resolve } from "node:path";
import { excludedOf, type NotePass, unreadableOf } from "../../vault/each-note";
import { leftOutSentences } from "../../vault/scope";
import { GithubJob } from "./github/github-job.mts";
import { type Line, styled } from "./line.mts";
import { isProblem, type Level, type Result, resultLine } from "./result.mts";
import type { Terminal } from "./terminal.mts";

export const FORMATS = ["text", "github"] as const;

export interface OutputFlags {
	json?: boolean;
	format?: (typeof FORMATS)[number];
	verbose?: boolean;
}

/** Gives the way from the current folder to a file that is named relative to the vault. */
export type PathOf = (file: string) => string;

export type Omissions = Pick<NotePass, "unreadable" | "excluded">;

/** Tells of one vault's notes and links in the format that the user has chosen. */
export class Reporter {
	private readonly job: GithubJob | undefined;
	private last = { file: "", path: "" };

	constructor(
		readonly terminal: Terminal,
		private readonly vaultRoot: string,
		private readonly flags: OutputFlags,
	) {
		this.job = flags.format === "github" ? new GithubJob(terminal, vaultRoot) : undefined;
	}

	get isJson(): boolean {
		return this.flags.json === true;
	}

	readonly pathOf: PathOf = (file) => {
		// A note's links come one after another, and `relative` is slow.
		if (file !== this.last.file)
			this.last = { file, path: relative(".", resolve(this.vaultRoot, file)) };
		return this.last.path || ".";
	};

	/** Prints every result. JSON has its own list of them. */
	list(results: Result[]): void {
		if (this.isJson) return;
		if (this.job) for (const result of results) this.job.add(result);
		else this.terminal.printAll(results.map((one) => resultLine(one, this.pathOf(one.note))));
	}

	/** Prints the problems, and the other results too with `--verbose`. */
	report(results: Result[]): void {
		this.list(this.flags.verbose ? results : results.filter(isProblem));
	}

	/** Says what kept the command from working on a note or a link. `--json` does not silence it. */
	sayProblem(message: string, result: Result): void {
		this.terminal.say([styled("yellow", message)]);
		this.job?.add(result);
	}

	/** Tells of the notes that a command did not work on. `level` is that of an unreadable one. */
	sayOmitted(passes: Omissions[], level: Level = "error"): void {
		for (const { note, reason } of unreadableOf(passes))
			this.sayProblem(`Skipped ${this.pathOf(note)}: ${reason}.`, {
				level,
				note,
				status: "unreadable",
				title: "Note could not be read",
				reason,
			});
		const excluded = excludedOf(passes);
		for (const sentence of leftOutSentences(excluded)) this.terminal.say(sentence);
		if (excluded.some(({ reason }) => reason === "other-vault"))
			this.terminal.say(
				"Another vault has its own settings. Give its folder as the path to work on it.",
			);
	}

	/**
	 * Says the closing sentences. Text from a note or from the web must be in a styled span.
	 * `scope` was said before, and opens the job summary.
	 */
	sumUp(command: string, sentences: Line[], exitCode: number, scope?: string): void {
		for (const [index, line] of sentences.entries())
			this.terminal.say(index === 0 && typeof line === "string" ? [styled("bold", line)] : line);
		this.job?.sumUp(command, scope === undefined ? sentences : [scope, ...sentences], exitCode);
	}
}
