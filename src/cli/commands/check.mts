import { count } from "../../common/wording";
import { type CheckedPage, describeCheck, healthCounts, LinkCheck } from "../../health/check";
import { isOnlySuspect, type LinkStatus, type Overview, overviewOf } from "../../health/overview";
import { describeBroken } from "../../health/overview-words";
import { markAsDead, removeDeadMark } from "../../health/page-health";
import { surveyNotes } from "../../health/survey";
import { UsageError } from "../../node/usage-error.mts";
import { livePage, parseWebUrl } from "../../pages/web-url";
import { unreadableOf } from "../../vault/each-note";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import { argument, type Flags, withProfileOptions } from "../flags.mts";
import { interruptibly } from "../interruption.mts";
import { sayOmitted } from "../output/link-report.mts";
import { showProgress } from "../output/progress-display.mts";
import type { Terminal } from "../output/terminal.mts";
import { VaultSession } from "../session.mts";

const webUrl = argument((text) => {
	if (parseWebUrl(text)) return text;
	throw new Error("Give the link's whole address, with http:// or https://.");
});

const iso = (time: number): string => new Date(time).toISOString();

function rowOf({ page, health, reason, links, checkedAt, diedAt, history }: CheckedPage): object {
	return {
		url: page,
		health,
		reason,
		notes: [...new Set(links.map(({ note }) => note))],
		archived: links.every(({ archiveLink }) => archiveLink !== undefined),
		checkedAt: iso(checkedAt),
		suspectSince: diedAt === undefined ? undefined : iso(diedAt),
		history: history.map(({ time, verdict, reason: why }) => ({
			time: iso(time),
			health: verdict,
			reason: why,
		})),
	};
}

/** A line for a link whose page did not answer well, with its health and its protection. */
function lineOf({ link: { note, line, url }, checks, protection }: LinkStatus): string[] {
	if (!checks || checks.health === "alive") return [];
	return [`${note}:${line}  ${checks.health}  ${url}  (${checks.reason})  ${protection}`];
}

/** Says what can be done about the broken links, if there are any. */
function sayBroken(terminal: Terminal, { broken, links }: Overview): void {
	if (broken.total === 0) return;
	terminal.say(`Links: ${describeBroken(broken)}.`);
	if (links.some(isOnlySuspect))
		terminal.say(
			"`everlink rescue --suspect` looks for the missing snapshots and links them now. Without --suspect, a link has to fail three checks, three days apart.",
		);
	else if (broken.total > broken.protected)
		terminal.say("`everlink rescue` looks for the missing snapshots and links them.");
}

type CheckFlags = Flags & { markDead?: string; unmark?: string };

async function setMarks(
	session: VaultSession,
	{ markDead, unmark, json }: CheckFlags,
	terminal: Terminal,
): Promise<number> {
	const { engine } = session;

	const { notes } = await session.notesInScope();
	const profile = session.profile();
	if (markDead) {
		const { links } = await surveyNotes(engine, profile, notes);
		if (!links.some(({ live }) => live === livePage(markDead)))
			throw new UsageError(`No note here has a link to ${markDead} that is checked.`);
	}
	if (unmark && !(await removeDeadMark(engine, unmark)))
		throw new UsageError(`${unmark} is not marked as dead.`);
	if (markDead) await markAsDead(engine, markDead);
	if (json) terminal.printJson({ marked: markDead, unmarked: unmark });
	terminal.say(
		markDead ? "Marked as dead. `everlink rescue` finds it a snapshot." : "The mark is gone.",
	);
	return EXIT.done;
}

export const check: Subcommand<[string[]], CheckFlags> = {
	usage: "check [paths...]",
	description:
		"Visit each link's live page and report the ones that are gone. Edits nothing. Exits with 1 if a link is dead.",
	example: "everlink check docs/ --json",
	options: (command) =>
		withProfileOptions(command)
			.option("--mark-dead <url>", "count this link as dead from now on, and visit nothing", webUrl)
			.option("--unmark <url>", "take that mark away, and visit nothing", webUrl),
	async run([paths], flags, terminal) {
		const session = new VaultSession(paths, flags, terminal);
		const { engine } = session;
		const { clock } = engine.ports;
		if (flags.markDead ?? flags.unmark) return setMarks(session, flags, terminal);

		const listed = await session.notesInScope();
		const survey = await surveyNotes(engine, session.profile(), listed.notes);
		const unreadable = unreadableOf([listed, survey]);
		sayOmitted(terminal, [listed, survey]);
		const work = new LinkCheck(engine, survey.links, session.profile());
		const hideProgress = showProgress(terminal, clock, () => ({
			settled: work.settled,
			total: work.total,
			unit: "page",
			activity: "Checking",
		}));
		const report = await interruptibly(terminal, (signal) => {
			signal.addEventListener("abort", () => work.stop());
			return work.run();
		}).finally(hideProgress);

		const summary = healthCounts(report);
		const { state, pages } = report;
		const overview = overviewOf(
			engine,
			pages.flatMap(({ links }) => links),
		);
		if (flags.json)
			terminal.printJson({
				state,
				summary,
				links: pages.map(rowOf),
				skipped: survey.skipped,
				unreadable,
				excluded: listed.excluded,
			});
		else terminal.printAll(overview.links.flatMap(lineOf));
		terminal.say(
			describeCheck(report) +
				(survey.skipped.length > 0
					? ` Skipped ${count(survey.skipped.length, "link")}; \`everlink scan\` says why.`
					: ""),
		);
		sayBroken(terminal, overview);
		if (state !== "finished") return state === "offline" ? EXIT.allFailed : EXIT.interrupted;
		if (survey.notesRead === 0 && unreadable.length > 0) return EXIT.usage;
		return summary.dead > 0 ? EXIT.someFailed : EXIT.done;
	},
};
