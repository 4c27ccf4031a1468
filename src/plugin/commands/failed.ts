import { Platform } from "obsidian";
import { countLinks } from "../../archiving/causes/causes";
import { clearFailures, loadFailures } from "../../archiving/failed/failed-list";
import { LogError } from "../../archiving/failed/log-files/columns";
import {
	exportLog,
	type LogFormat,
	type LogPlace,
	readLog,
	strikeFromLog,
} from "../../archiving/failed/log-files/log-file";
import { nextManualSaves } from "../../archiving/failed/manual-saves";
import { recountFailures } from "../../archiving/failed/recount";
import { planRetry, settleRetry } from "../../archiving/failed/retry";
import { count } from "../../common/wording";
import type { Failure } from "../../stores/failed-log";
import { type Context, runSpecFor } from "../context";
import { confirm } from "../dialogs/dialog";
import { askForChoice } from "../dialogs/prompts";
import { exportedLogs } from "../host/exported-logs";
import { tell } from "../notices";
import { acceptsArchiveToday, startRun } from "./archive";

const NONE = "No links have failed.";
/** A retry of more pages than this waits its turn like a vault run. */
const FEW = 20;

function currentFailures({ engine, settings }: Context): Promise<Failure[]> {
	return recountFailures(engine, settings.profile);
}

async function offerToClear(context: Context, failures: Failure[], reason: string): Promise<void> {
	const paragraphs = [
		reason,
		`Clear ${count(countLinks(failures), "failed link")} from the list? Exported files stay.`,
	];
	const question = {
		title: "Clear failed links",
		action: "Clear",
		dismiss: "Keep",
		isDestructive: true,
		paragraphs,
	};
	if (await confirm(context, question)) await clearFailures(context.engine, failures);
}

export async function clearFailed(context: Context): Promise<void> {
	const failures = await currentFailures(context);
	if (failures.length === 0) return tell(NONE);
	await offerToClear(
		context,
		failures,
		"The links stay in your notes, and the next run over them tries again.",
	);
}

export async function exportFailed(context: Context): Promise<void> {
	const failures = await currentFailures(context);
	if (failures.length === 0) return tell(NONE);
	const choices: [string, LogFormat][] = [
		["CSV, for spreadsheets", "csv"],
		["JSON", "json"],
	];
	const format = await askForChoice(context, {
		title: "Export failed links",
		action: "Export",
		label: "Format",
		choices,
	});
	if (!format) return;
	const { storage, clock } = context.engine.ports;
	const name = await exportLog(storage, failures, format, clock.now());
	await offerToClear(context, failures, `Exported to ${name} in Everlink's plugin folder.`);
}

export async function retryFailed(context: Context, force: boolean): Promise<void> {
	// A forced retry is also for links that have an archive link by now.
	const current = await (force ? loadFailures(context.engine) : currentFailures(context));
	const logs = await exportedLogs(context.plugin);
	if (logs.length === 0) return current.length > 0 ? retry(context, current, force) : tell(NONE);
	const choices: [string, LogPlace | "list"][] = logs;
	if (current.length > 0)
		choices.unshift([`The current list (${count(countLinks(current), "link")})`, "list"]);
	const source = await askForChoice(context, {
		title: titleOf(force),
		action: "Retry",
		label: "From",
		choices,
	});
	if (!source) return;
	if (source === "list") return retry(context, current, force);
	const log = await readLog(source).catch((error: unknown) => {
		throw error instanceof LogError
			? new Error(`${source.name} cannot be used: ${error.message}.`)
			: error;
	});
	if (log.problems.length > 0) tell(`${source.name}: ${log.problems.slice(0, 3).join(" ")}`);
	if (log.doubt) tell(`${source.name}: ${log.doubt} if a row is not found.`);
	await retry(context, log.failures, force, source);
}

function titleOf(force: boolean): string {
	return force ? "Force retry failed links" : "Retry failed links";
}

export async function retry(
	context: Context,
	failures: Failure[],
	force: boolean,
	file?: LogPlace,
): Promise<void> {
	const { engine } = context;
	const spec = runSpecFor(context, {
		title: titleOf(force),
		force,
		handPicked: true,
		urgent: failures.length <= FEW,
	});
	const attempt = await planRetry(engine, spec, failures);
	const reasons = new Set(attempt.unusable.map(({ reason }) => reason));
	if (reasons.size > 0)
		tell(
			`Not retried: ${count(attempt.unusable.length, "link")} (${[...reasons].slice(0, 3).join("; ")}).`,
		);
	await startRun(context, attempt.plan, async () => {
		if (file) await strikeFromLog(file, failures.filter(attempt.isResolved));
		const spent = await settleRetry(engine, attempt, failures, { fromFile: file !== undefined });
		if (spent.length === 0) return;
		if (spec.profile.autoClearFailed) return clearFailures(engine, spent);
		await offerToClear(
			context,
			spent,
			file
				? "These failed again, and the log still holds them."
				: "Trying these again is unlikely to help.",
		);
	});
}

export async function openFailed(
	context: Context,
	provider: string,
	among?: Failure[],
): Promise<void> {
	if ((await currentFailures(context)).length === 0) return tell(NONE);
	if (provider === "archiveToday" && !(await acceptsArchiveToday(context))) return;
	const { profile } = runSpecFor(context, { title: "Open failed links" });
	// A phone leaves for its browser at the first page, and may never show the others.
	const manualBatch = Platform.isMobile ? 1 : profile.manualBatch;
	const { addresses, left } = await nextManualSaves(
		context.engine,
		provider,
		{
			...profile,
			manualBatch,
		},
		among,
	);
	const name = context.engine.providers.nameOf(provider);
	if (addresses.length === 0) return tell(`Every failed page has been opened in ${name} already.`);
	for (const address of addresses) window.open(address);
	tell(
		`Opened ${count(addresses.length, "page")} in ${name}; ${left} left. Once they are saved there, insert the latest ${name} snapshots.`,
	);
}
