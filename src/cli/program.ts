import { Command, CommanderError } from "commander";
import manifest from "../../manifest.json";
import { messageOf } from "../network/service-error";
import { SettingError } from "../profiles/chains";
import type { Subcommand } from "./command";
import { archive } from "./commands/archive";
import { cancel } from "./commands/cancel";
import { check } from "./commands/check";
import { failed } from "./commands/failed";
import { get } from "./commands/get";
import { install } from "./commands/install";
import { remove } from "./commands/remove";
import { rescue } from "./commands/rescue";
import { retry } from "./commands/retry";
import { save } from "./commands/save";
import { scan } from "./commands/scan";
import { snapshots } from "./commands/snapshots";
import { status } from "./commands/status";
import { undo } from "./commands/undo";
import { EXIT, UsageError } from "./exit";
import { Interrupted } from "./interruption";
import { Terminal } from "./terminal";

const SUBCOMMANDS: Subcommand[] = [
	scan,
	archive,
	retry,
	failed,
	status,
	undo,
	cancel,
	remove,
	check,
	rescue,
	save,
	snapshots,
	get,
	install,
];

const EPILOGUE = `
Example:
  everlink archive ~/Notes --dry-run

Keys are read from IA_ACCESS_KEY_ID and IA_SECRET_ACCESS_KEY (Wayback Machine) and PERMA_API_KEY.
Exit codes: 0 all done, 1 some failed, 2 all failed, 64 bad usage or unreadable input.`;

export function createProgram(terminal: Terminal, onDone: (exitCode: number) => void): Command {
	const program = new Command("everlink")
		.description("Protects the web links in Markdown notes from rot.")
		.version(manifest.version)
		.exitOverride()
		.showHelpAfterError("Add --help for the options and an example.")
		.addHelpText("after", EPILOGUE);
	for (const subcommand of SUBCOMMANDS) {
		const command = program.command(subcommand.usage).description(subcommand.description);
		subcommand.options?.(command);
		command
			.option("--json", "print the result as one JSON document")
			.addHelpText("after", `\nExample:\n  ${subcommand.example}`)
			.action(async () =>
				onDone(
					await subcommand.run(command.processedArgs as never, command.opts<never>(), terminal),
				),
			);
	}
	return program;
}

/** Resolves with the exit code. */
export async function runProgram(argv: string[]): Promise<number> {
	const terminal = new Terminal();
	let exitCode: number = EXIT.done;
	try {
		await createProgram(terminal, (code) => (exitCode = code)).parseAsync(argv);
		return exitCode;
	} catch (error) {
		if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
		terminal.say(`everlink: ${messageOf(error)}`);
		if (error instanceof Interrupted) return EXIT.interrupted;
		return error instanceof UsageError || error instanceof SettingError
			? EXIT.usage
			: EXIT.allFailed;
	}
}
