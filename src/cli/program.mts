import { Command } from "commander";
import manifest from "../../manifest.json";
import { throwIfProxyIsInvalid } from "../node/http/proxies.mts";
import type { Subcommand } from "./command.mts";
import { archive } from "./commands/archive.mts";
import { cancel } from "./commands/cancel.mts";
import { relabel, remove } from "./commands/change-links.mts";
import { check } from "./commands/check.mts";
import { copy } from "./commands/copy.mts";
import { failed } from "./commands/failed.mts";
import { get } from "./commands/get.mts";
import { install } from "./commands/install.mts";
import { rescue } from "./commands/rescue.mts";
import { retry } from "./commands/retry.mts";
import { save } from "./commands/save.mts";
import { scan } from "./commands/scan.mts";
import { snapshots } from "./commands/snapshots.mts";
import { status } from "./commands/status.mts";
import { undo } from "./commands/undo.mts";
import { withExcludeOption, withForceExcludeOption } from "./flags.mts";
import type { Terminal } from "./output/terminal.mts";
import { throwIfPathIsUrl } from "./url-as-path.mts";

const SUBCOMMANDS: Subcommand[] = [
	scan,
	archive,
	copy,
	retry,
	failed,
	status,
	undo,
	cancel,
	remove,
	relabel,
	check,
	rescue,
	save,
	snapshots,
	get,
	install,
];

const SENDING: Subcommand[] = [archive, copy, retry, check, rescue, save, snapshots, get];
/** These leave out the notes that the settings exclude, unless the user names them. */
const SELECTING_NOTES: Subcommand[] = [scan, archive, copy, check, rescue];
const READING_NOTES: Subcommand[] = [...SELECTING_NOTES, retry, status, remove, relabel];

const EPILOGUE = `
Example:
  everlink archive ~/Notes --dry-run

Keys are read from IA_ACCESS_KEY_ID and IA_SECRET_ACCESS_KEY (Wayback Machine) and PERMA_API_KEY.
Requests go through HTTPS_PROXY or HTTP_PROXY, except to the hosts in NO_PROXY.
Exit codes: 0 all done, 1 some failed, 2 all failed, 64 bad usage or unreadable input.`;

export function createProgram(terminal: Terminal, onDone: (exitCode: number) => void): Command {
	const program = new Command("everlink")
		.description("Protects the web links in Markdown notes from rot.")
		.version(manifest.version)
		.exitOverride()
		// An error quotes the argument, which may be the name of a file.
		.configureOutput({
			outputError(message) {
				for (const line of message.trimEnd().split("\n")) terminal.say(line);
			},
		})
		.showHelpAfterError("Add --help for the options and an example.")
		.addHelpText("after", EPILOGUE);
	for (const subcommand of SUBCOMMANDS) {
		const command = program.command(subcommand.usage).description(subcommand.description);
		subcommand.options?.(command);
		if (READING_NOTES.includes(subcommand)) withExcludeOption(command);
		if (SELECTING_NOTES.includes(subcommand)) withForceExcludeOption(command);
		command
			.option("--json", "print the result as one JSON document")
			.addHelpText("after", `\nExample:\n  ${subcommand.example}`)
			.hook("preAction", () => {
				throwIfPathIsUrl(command.name(), command.args);
				if (SENDING.includes(subcommand) && !command.getOptionValue("dryRun"))
					throwIfProxyIsInvalid();
			})
			.action(async () =>
				onDone(
					await subcommand.run(command.processedArgs as never, command.opts<never>(), terminal),
				),
			);
	}
	return program;
}
