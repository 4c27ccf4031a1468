import { accessSync, constants, realpathSync, statSync } from "node:fs";
import { basename, dirname, resolve, sep } from "node:path";
import { countLinks, type GroupId } from "../../archiving/causes/causes";
import { clearFailures, listFailures } from "../../archiving/failed/failed-list";
import { LogError } from "../../archiving/failed/log-files/columns";
import { type LogPlace, readLog, strikeFromLog } from "../../archiving/failed/log-files/log-file";
import { recountFailures } from "../../archiving/failed/recount";
import { planRetry, settleRetry } from "../../archiving/failed/retry";
import { asEarlierRun } from "../../archiving/run/resume";
import { count } from "../../common/wording";
import { writeAtomically } from "../../node/atomic-write.mts";
import { causeOf } from "../../node/file-errors.mts";
import { nodeStorage } from "../../node/node-storage.mts";
import { UsageError } from "../../node/usage-error.mts";
import { isInVault } from "../../node/vault/find-vault.mts";
import type { Subcommand } from "../command.mts";
import { EXIT, exitCodeFor } from "../exit.mts";
import { type Flags, withOutputOptions, withRunOptions } from "../flags.mts";
import { causeOption, withCause } from "../output/runs/failure-report.mts";
import { RunReport } from "../output/runs/run-report.mts";
import { VaultSession } from "../session.mts";
import { maxTimeOption } from "../time-limit.mts";

function placeOf(log: string): LogPlace {
	const path = resolve(log);
	const isForeign = path.includes(["", "plugins", "wayback-archiver", ""].join(sep));
	return {
		storage: nodeStorage(dirname(path)),
		name: basename(path),
		isForeign,
		replace(bytes) {
			try {
				accessSync(path, constants.W_OK);
				writeAtomically(realpathSync(path), bytes, { like: statSync(path) });
			} catch (error) {
				throw new UsageError(
					`The rows that are done cannot be removed from ${log}: ${causeOf(error)}.`,
				);
			}
		},
	};
}

export const retry: Subcommand<[string | undefined], Flags & { cause?: GroupId }> = {
	usage: "retry [log]",
	description: "Try the failed links again: the vault's list, or an exported CSV or JSON log.",
	example: "everlink retry failed.csv --force",
	options: (command) =>
		withOutputOptions(withRunOptions(command)).addOption(causeOption()).addOption(maxTimeOption()),
	async run([path = "."], flags, terminal) {
		const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
		const place = isFolder ? undefined : placeOf(path);
		const log = await (place &&
			readLog(place).catch((error: unknown) => {
				throw error instanceof LogError ? new UsageError(`${path}: ${error.message}.`) : error;
			}));
		// A log that lies in a vault is about that vault; any other, about the current folder's.
		const session = new VaultSession([isFolder || isInVault(path) ? path : "."], flags, terminal);
		const { engine, reporter } = session;
		const spec = session.spec({ title: "Retry failed links", handPicked: true });
		for (const problem of log?.problems ?? []) terminal.say(`${path}: ${problem}`);

		return engine.withLock(async () => {
			const failures = withCause(log?.failures ?? listFailures(engine), flags.cause);
			const attempt = await planRetry(
				engine,
				flags.maxTime === undefined ? spec : asEarlierRun(engine, spec),
				failures,
			);
			const unusable = attempt.unusable.map(({ failure: { note, url }, reason }) => ({
				note,
				url,
				reason,
			}));
			for (const { note, url, reason } of unusable)
				reporter.sayProblem(`Not retried: ${url} in ${reporter.pathOf(note)} (${reason}).`, {
					level: "error",
					title: "Link was not retried",
					status: "not retried",
					note,
					url,
					reason,
				});
			if (log?.doubt && unusable.length > 0) terminal.say(`${path}: ${log.doubt}.`);
			const report = new RunReport(engine, reporter, flags);
			const isFinished = await report.carryOut(attempt.plan);

			const resolved = failures.filter(attempt.isResolved);
			const fate = place && (await strikeFromLog(place, resolved));
			if (fate === "deleted") terminal.say(`Every row is done, so ${path} was deleted.`);
			const spent = await settleRetry(engine, attempt, failures, { fromFile: place !== undefined });
			await recountFailures(engine, spec.profile);
			const code = report.close("retry", { unusable });
			if (isFinished && spent.length > 0) {
				const question = `Clear ${count(countLinks(spent), "retried link")} from the failed list?`;
				if (spec.profile.autoClearFailed || (await terminal.confirm(question)))
					await clearFailures(engine, spent);
			}
			return code === EXIT.done
				? exitCodeFor(
						resolved.length + Number(!isFinished),
						unusable.length + (log?.problems.length ?? 0),
					)
				: code;
		});
	},
};
