import { count } from "../../common/wording";
import { type CheckedPage, describeCheck, healthCounts, LinkCheck } from "../../health/check";
import { checkContent, type ContentReport } from "../../health/content/check-content";
import { contentCounts, describeContent } from "../../health/content/content-words";
import { isOnlySuspect, type LinkStatus, type Overview, overviewOf } from "../../health/overview";
import { describeBroken } from "../../health/overview-words";
import { markAsDead, removeDeadMark } from "../../health/page-health";
import { type SurveyedLink, surveyNotes } from "../../health/survey";
import { UsageError } from "../../node/usage-error.mts";
import { livePage, parseWebUrl } from "../../pages/web-url";
import type { PageContent } from "../../stores/page-contents";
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

/** A page that was not compared, such as a broken one, is unknown. */
function contentAsJson({ state = "unknown", kept, against, reason }: Partial<PageContent>): object {
	return { state, kept, against: against === "" ? undefined : against, reason };
}

function rowOf(checked: CheckedPage, compared?: ContentReport): object {
	const { page, health, reason, links, checkedAt, diedAt, history } = checked;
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
		content: compared && contentAsJson(compared.pages.get(page) ?? {}),
	};
}

/** A line for a link whose page did not answer well, with its health and its protection. */
function lineOf({ link: { note, line, url }, checks, protection }: LinkStatus): string[] {
	if (!checks || checks.health === "alive") return [];
	return [`${note}:${line}  ${checks.health}  ${url}  (${checks.reason})  ${protection}`];
}

/** A line for a link whose page has changed or been replaced. */
function contentLineOf(
	{ note, line, url, live = "" }: SurveyedLink,
	{ pages }: ContentReport,
): string[] {
	const { state, kept = 0, against = "", acceptedAt } = pages.get(live) ?? {};
	if (state !== "changed" && state !== "replaced") return [];
	const version = acceptedAt === undefined ? against : "the version that you accepted";
	return [`${note}:${line}  ${state}  ${url}  (${Math.round(kept * 100)}% is left of ${version})`];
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

type CheckFlags = Flags & { content?: boolean; markDead?: string; unmark?: string };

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
			.option("--content", "also compare each working page's text with its copy or snapshot")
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
		let comparing: { settled: number; total: number } | undefined;
		const hideProgress = showProgress(terminal, clock, () => ({
			settled: (comparing ?? work).settled,
			total: (comparing ?? work).total,
			unit: "page",
			activity: comparing ? "Comparing" : "Checking",
		}));
		const { report, compared } = await interruptibly(terminal, async (signal) => {
			signal.addEventListener("abort", () => work.stop());
			const report = await work.run();
			if (!flags.content) return { report, compared: undefined };
			const pages = report.state === "finished" ? report.pages : [];
			const compared = await checkContent(engine, session.profile(), pages, {
				signal,
				onProgress: (progress) => (comparing = progress),
			});
			return { report, compared };
		}).finally(hideProgress);

		const summary = healthCounts(report);
		const { pages } = report;
		const state = compared && report.state === "finished" ? compared.state : report.state;
		const overview = overviewOf(
			engine,
			pages.flatMap(({ links }) => links),
		);
		if (flags.json)
			terminal.printJson({
				state,
				summary,
				content: compared && contentCounts(compared),
				links: pages.map((page) => rowOf(page, compared)),
				skipped: survey.skipped,
				unreadable,
				excluded: listed.excluded,
			});
		else
			terminal.printAll([
				...overview.links.flatMap(lineOf),
				...(compared ? overview.links.flatMap(({ link }) => contentLineOf(link, compared)) : []),
			]);
		terminal.say(
			describeCheck(report) +
				(survey.skipped.length > 0
					? ` Skipped ${count(survey.skipped.length, "link")}; \`everlink scan\` says why.`
					: ""),
		);
		sayBroken(terminal, overview);
		if (compared && report.state === "finished") terminal.say(describeContent(compared));
		if (state !== "finished") return state === "offline" ? EXIT.allFailed : EXIT.interrupted;
		if (survey.notesRead === 0 && unreadable.length > 0) return EXIT.usage;
		return summary.dead > 0 ? EXIT.someFailed : EXIT.done;
	},
};
