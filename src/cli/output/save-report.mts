import { appendFileSync } from "node:fs";
import { count } from "../../common/wording";
import { causeOf } from "../../node/file-errors.mts";
import { UsageError } from "../../node/usage-error.mts";
import type { Clock } from "../../ports";
import { describeSkip, type Skip } from "../../profiles/skip";
import type { ListEvents } from "../../urls/save-list";
import type { Saved } from "../../urls/save-url";
import { exitCodeFor } from "../exit.mts";
import { copyToClipboard } from "./clipboard.mts";
import type { Terminal } from "./terminal.mts";

export interface SaveOutput {
	json?: boolean;
	copy?: boolean;
	log?: string;
	quiet?: boolean;
	verbose?: boolean;
}

/** What `save` prints, logs and copies. */
export class SaveReport implements ListEvents {
	private readonly results: Omit<Saved, "outlinks">[] = [];
	private readonly skipped: { url: string; reason: string }[] = [];
	private refused = 0;

	constructor(
		private readonly terminal: Terminal,
		private readonly clock: Clock,
		private readonly output: SaveOutput,
		private readonly problems: string[],
	) {
		this.log("");
		for (const problem of problems) terminal.say(problem);
	}

	onSaved({ url, title, snapshots, errors, markdown }: Saved, isNew: boolean): void {
		const result = { url, title, snapshots, errors, markdown };
		if (!this.output.json)
			this.terminal.printAll([...(this.results.length > 0 ? [""] : []), ...markdown.split("\n")]);
		for (const { provider, reason } of errors) this.terminal.say(`${url}: ${provider}: ${reason}`);
		this.results.push(result);
		if (isNew)
			this.log(
				`${JSON.stringify({ time: new Date(this.clock.now()).toISOString(), ...result })}\n`,
			);
	}

	/** An outlink that the rules leave out is no failure: nobody asked for it by name. */
	onSkipped(url: string, skip: Skip, isOutlink: boolean): void {
		this.skipped.push({ url, reason: describeSkip(skip) });
		if (!isOutlink) this.refused++;
		if (!isOutlink || this.output.verbose)
			this.terminal.say(`Skipped ${url} (${describeSkip(skip)}).`);
	}

	report(url: string, detail: string): void {
		const line = `${url}: ${detail}`;
		if (this.output.verbose) this.terminal.say(line);
		else if (!this.output.quiet && this.terminal.isInteractive)
			this.terminal.setStatus(`${this.results.length} done. ${line}`);
	}

	/** Returns the exit code. While pages are left to do, not all can have failed. */
	async close(isWorkLeft = false): Promise<number> {
		const { terminal, results, skipped, problems, output } = this;
		terminal.setStatus("");
		if (output.json)
			terminal.printJson({ results, skipped, problems, ...(isWorkLeft && { outOfTime: {} }) });
		if (
			output.copy &&
			results.length > 0 &&
			!(await copyToClipboard(results.map(({ markdown }) => markdown).join("\n\n")))
		) {
			terminal.say(
				"Nothing was copied: no clipboard tool worked. On Linux, install wl-clipboard, xclip or xsel.",
			);
		}
		const saved = results.filter(({ snapshots }) => snapshots.length > 0).length;
		const failed =
			results.filter(({ errors }) => errors.length > 0).length + this.refused + problems.length;
		if (!output.quiet)
			terminal.say(
				`Saved ${count(saved, "page")}${failed > 0 ? `, with ${count(failed, "problem")}` : ""}.`,
			);
		return exitCodeFor(saved + Number(isWorkLeft), failed);
	}

	private log(text: string): void {
		const { log } = this.output;
		try {
			if (log !== undefined) appendFileSync(log, text);
		} catch (error) {
			throw new UsageError(`${log ?? ""} cannot be written: ${causeOf(error)}.`);
		}
	}
}
