import { join } from "node:path";
import { Option } from "commander";
import { clearFailures, loadFailures } from "../../archiving/failed/failed-list";
import { failureAsJson } from "../../archiving/failed/log-files/json-log";
import { exportLog, LOG_FORMATS, type LogFormat } from "../../archiving/failed/log-files/log-file";
import { count } from "../../common/wording";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import type { Flags } from "../flags.mts";
import { VaultSession } from "../session.mts";

export const failed: Subcommand<
	[string | undefined],
	Flags & { export?: LogFormat; clear?: boolean }
> = {
	usage: "failed [vault]",
	description: "List the links that could not be archived, and why.",
	example: "everlink failed --export csv --clear",
	options: (command) =>
		command
			.addOption(
				new Option(
					"--export <format>",
					"write the list to a file in failed_logs, and print its path",
				).choices(LOG_FORMATS),
			)
			.option("--clear", "empty the list; exported files stay"),
	async run([path = "."], flags, terminal) {
		const { engine, vault } = new VaultSession([path], flags, terminal);
		const { storage, clock } = engine.ports;
		const failures = await loadFailures(engine);
		const isEmpty = failures.length === 0;
		const exported =
			flags.export && !isEmpty
				? join(vault.folder, await exportLog(storage, failures, flags.export, clock.now()))
				: undefined;
		if (!flags.json && exported !== undefined) terminal.print(exported);
		else if (!flags.json && !flags.clear) {
			terminal.printAll(
				failures.flatMap(({ note, url, reason, retryCanHelp }) => [
					`${note}  ${url}`,
					`  ${reason}${retryCanHelp ? "" : " A retry is unlikely to help."}`,
				]),
			);
		}

		const links = count(failures.length, "failed link");
		const asks = !isEmpty && (flags.clear === true || exported !== undefined);
		const cleared =
			asks && ((await terminal.confirm(`Clear ${links} from the list?`)) ?? flags.clear === true);
		if (cleared) await clearFailures(engine, failures);
		if (flags.json)
			terminal.printJson({ failures: failures.map(failureAsJson), exported, cleared });
		terminal.say(isEmpty ? "No links have failed." : cleared ? `Cleared ${links}.` : `${links}.`);
		return EXIT.done;
	},
};
