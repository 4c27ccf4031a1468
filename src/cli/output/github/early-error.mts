import { parseArgs } from "node:util";
import { styled } from "../line.mts";
import type { Terminal } from "../terminal.mts";
import { GithubJob } from "./github-job.mts";

/** Commander stops at the first bad argument, so it may never have come to `--format`. */
function asksForGithub(args: string[]): boolean {
	const { values } = parseArgs({ args, options: { format: { type: "string" } }, strict: false });
	return values.format === "github" && values.json === undefined;
}

/** With `--format github`, tells the job of an error that has ended a command before its summary. */
export function reportEarlyError(
	terminal: Terminal,
	{ command, args }: { command: string; args: string[] },
	message: string,
	exitCode: number,
): void {
	if (asksForGithub(args))
		new GithubJob(terminal, ".").sumUp(command, [[styled("red", message)]], exitCode);
}
