import { causeOf } from "../../../node/file-errors.mts";
import { EXIT } from "../../exit.mts";
import { type Line, render } from "../line.mts";
import { isProblem, type Result, resultLine } from "../result.mts";
import type { Terminal } from "../terminal.mts";
import { annotationOf, jobError } from "./annotation.mts";
import { appendJobSummary } from "./job-summary.mts";
import { repositoryPaths } from "./repository-paths.mts";

/** `--format github`: gives each problem to GitHub Actions as an annotation, and writes the job summary. */
export class GithubJob {
	private readonly results: Result[] = [];
	private readonly fileOf: (note: string) => string;

	constructor(
		private readonly terminal: Terminal,
		vaultRoot: string,
	) {
		this.fileOf = repositoryPaths(vaultRoot);
	}

	add(result: Result): void {
		const file = this.fileOf(result.note);
		this.results.push({ ...result, note: file });
		// The log shows only an annotation's message, so that names the place as well.
		const line = resultLine(result, file);
		if (isProblem(result)) this.terminal.printWorkflowCommand(annotationOf(result, file, line));
		else this.terminal.print(line);
	}

	/** A summary that cannot be written leaves the exit code alone, since the work is done. */
	sumUp(command: string, sentences: Line[], exitCode: number): void {
		const title = `Everlink ${command}`;
		// Being offline or stopped fails the job through no fault of any note.
		if (exitCode !== EXIT.done && !this.results.some(({ level }) => level === "error"))
			this.terminal.printWorkflowCommand(
				jobError(title, sentences.map((line) => render(line)).join(" ")),
			);
		const { GITHUB_STEP_SUMMARY: file = "" } = process.env;
		if (file === "") return;
		try {
			appendJobSummary(file, { title, sentences, results: this.results });
		} catch (error) {
			this.terminal.say(`The job summary cannot be written to ${file}: ${causeOf(error)}.`);
		}
	}
}
