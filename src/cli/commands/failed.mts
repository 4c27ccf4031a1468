import { join } from "node:path";
import { Option } from "commander";
import { countLinks, groupFailures, type GroupId } from "../../archiving/causes/causes";
import { clearFailures, loadFailures } from "../../archiving/failed/failed-list";
import { failureAsJson } from "../../archiving/failed/log-files/json-log";
import { exportLog, LOG_FORMATS, type LogFormat } from "../../archiving/failed/log-files/log-file";
import { failuresWithLines } from "../../archiving/failed/recount";
import { count } from "../../common/wording";
import { UsageError } from "../../node/usage-error.mts";
import { SettingError } from "../../profiles/setting-error";
import type { Failure } from "../../stores/failed-log";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import type { Flags } from "../flags.mts";
import { causeOption, groupLines, withCause } from "../output/runs/failure-report.mts";
import { placeOf } from "../output/result.mts";
import { VaultSession } from "../session.mts";

/** Settings that cannot be read stop whatever sends, but the list can still be shown as it is stored. */
async function currentFailures(
	session: VaultSession,
): Promise<{ all: Failure[]; lines?: Map<Failure, number[] | undefined> }> {
	const { engine } = session;
	try {
		const lines = await failuresWithLines(engine, session.profile());
		return { all: [...lines.keys()], lines };
	} catch (error) {
		if (!(error instanceof UsageError || error instanceof SettingError)) throw error;
		return { all: await loadFailures(engine) };
	}
}

export const failed: Subcommand<
	[string | undefined],
	Flags & { export?: LogFormat; clear?: boolean; cause?: GroupId }
> = {
	usage: "failed [vault]",
	description: "List the links that could not be archived, by cause, and what helps.",
	example: "everlink failed --export csv --clear",
	options: (command) =>
		command
			.addOption(causeOption())
			.addOption(
				new Option(
					"--export <format>",
					"write the list to a file in failed_logs, and print its path",
				).choices(LOG_FORMATS),
			)
			.option("--clear", "empty the list; exported files stay"),
	async run([path = "."], flags, terminal) {
		const storing = flags.export || flags.clear ? "required" : "optional";
		const session = new VaultSession([path], flags, terminal, { storing });
		const { engine, vault, reporter } = session;
		const { storage, clock } = engine.ports;
		const { all, lines } = await currentFailures(session);
		const failures = withCause(all, flags.cause);
		const groups = groupFailures(failures);
		const isEmpty = failures.length === 0;
		const exported =
			flags.export && !isEmpty
				? join(vault.folder, await exportLog(storage, failures, flags.export, clock.now()))
				: undefined;
		if (!flags.json && exported !== undefined) terminal.print(exported);
		else if (!flags.json && !flags.clear) {
			// A pipe gets every link. A terminal gets a sample of each group, until one is asked for.
			const isSample = process.stdout.isTTY && flags.cause === undefined;
			const placesOf = (failure: Failure): string[] => {
				const path = reporter.pathOf(failure.note);
				const own = lines?.get(failure) ?? [];
				return own.length > 0 ? own.map((line) => placeOf(path, line)) : [path];
			};
			terminal.printAll(groups.flatMap((group) => groupLines(group, isSample, placesOf)));
		}

		const links = count(countLinks(failures), "failed link");
		const asks = !isEmpty && (flags.clear === true || exported !== undefined);
		const cleared =
			asks && ((await terminal.confirm(`Clear ${links} from the list?`)) ?? flags.clear === true);
		if (cleared) await clearFailures(engine, failures);
		if (flags.json)
			terminal.printJson({
				failures: failures.map(failureAsJson),
				groups: groups.map(({ id, title, remedy, links }) => ({ id, title, remedy, links })),
				exported,
				cleared,
			});
		terminal.say(isEmpty ? "No links have failed." : cleared ? `Cleared ${links}.` : `${links}.`);
		return EXIT.done;
	},
};
