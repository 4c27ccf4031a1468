import { forecastOf } from "../archiving/report/forecast";
import { hasPublished, recordFirstRun } from "../archiving/review/first-publishing";
import { resumeAndArchive } from "../archiving/run/resume";
import { count } from "../common/wording";
import type { RunOptions } from "../profiles/run-spec";
import { confirmPublishing, isAttended } from "./confirm-publishing.mts";
import { EXIT } from "./exit.mts";
import type { Flags } from "./flags.mts";
import { printDryRun } from "./output/runs/forecast-report.mts";
import { RunReport } from "./output/runs/run-report.mts";
import type { Terminal } from "./output/terminal.mts";
import type { VaultSession } from "./session.mts";

/** `archive`, `copy` and `rescue` are this, with their own options. Returns the exit code. */
export async function archivePaths(
	session: VaultSession,
	flags: Flags,
	terminal: Terminal,
	options: RunOptions,
): Promise<number> {
	const { engine, reporter } = session;
	const spec = session.spec(options);
	const command = spec.job ?? (spec.rescue ? "rescue" : "archive");
	if (flags.dryRun) {
		for (const left of await session.runsToResume(spec)) {
			terminal.say(
				`It would also finish "${left.spec.title}", in ${count(left.targets.length, "note")}. \`everlink cancel\` drops that.`,
			);
		}
		return printDryRun(engine, await session.plan(spec), reporter, command);
	}

	const isFirst = !(await hasPublished(engine));
	const asks = isFirst && spec.job !== "copy" && !flags.yes && isAttended();
	// The question comes before the lock, so that "no" leaves nothing in the folder.
	if (asks && !(await confirmPublishing(engine, await session.plan(spec), terminal))) {
		terminal.say("Nothing was sent or written.");
		return EXIT.interrupted;
	}

	const { notes, unreadable } = session.notes();
	const report = new RunReport(engine, reporter, flags);
	const job = { spec, targets: notes.map((note) => ({ note })) };
	await resumeAndArchive(engine, session.ownSettings, job, async (plan, isResumed) => {
		if (isFirst) await recordFirstRun(engine, await forecastOf(engine, plan));
		if (isResumed) terminal.say("Finishing what an earlier run left.");
		plan.unreadable.push(...unreadable.splice(0));
		return report.carryOut(plan);
	});
	return report.close(command);
}
