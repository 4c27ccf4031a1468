import { CommanderError } from "commander";
import { messageOf } from "../common/error-message";
import { UsageError } from "../node/usage-error.mts";
import { hasEntry } from "../node/vault/folders.mts";
import { SettingError } from "../profiles/setting-error";
import { EXIT } from "./exit.mts";
import { Interrupted } from "./interruption.mts";
import { reportEarlyError } from "./output/github/early-error.mts";
import { styled } from "./output/line.mts";
import { Terminal } from "./output/terminal.mts";
import { createProgram } from "./program.mts";

function exitCodeOfError(error: unknown): number {
	if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
	if (error instanceof Interrupted) return EXIT.interrupted;
	return error instanceof UsageError || error instanceof SettingError ? EXIT.usage : EXIT.allFailed;
}

/** Resolves with the exit code. */
export async function runProgram(argv: string[]): Promise<number> {
	const terminal = new Terminal();
	let exitCode: number = EXIT.done;
	const program = createProgram(terminal, (code) => (exitCode = code));
	try {
		await program.parseAsync(argv);
		return exitCode;
	} catch (error) {
		const code = exitCodeOfError(error);
		if (code === EXIT.done) return code;
		const message = messageOf(error);
		// Commander has printed its own errors.
		if (!(error instanceof CommanderError))
			terminal.say([styled("red", "everlink:"), ` ${message}`]);
		const [command = "", ...args] = argv.slice(2);
		if (program.commands.some((each) => each.name() === command))
			reportEarlyError(terminal, { command, args }, message, code);
		else if (hasEntry(command))
			terminal.say(`To check the links there, run \`everlink check ${command}\`.`);
		return code;
	}
}
