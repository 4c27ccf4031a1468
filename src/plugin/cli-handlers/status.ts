import type { LinkStatus } from "../../health/overview";
import { describeKept } from "../../health/overview-words";
import { statusAsJson } from "../../health/status/status-json";
import { statusAsLines } from "../../health/status/status-lines";
import { vaultStatus } from "../../health/status/vault-status";
import { surveyNotes } from "../../health/survey";
import { leftOutSentences } from "../../vault/scope";
import { wholeVault } from "../commands/scopes";
import type { Context } from "../context";
import { givenScope, SCOPE_FLAGS } from "./given-scope";
import type { Handler } from "./handler";
import { checkReport, runReport } from "./work-reports";

/** A link whose page is broken, has changed or was replaced. */
interface Problem extends Pick<LinkStatus, "protection" | "repair" | "snapshot"> {
	note: string;
	line: number;
	url: string;
	state: string;
	reason: string;
	copy?: string;
}

function problemOf(status: LinkStatus, state: string, reason: string): Problem {
	const { link, protection, repair, snapshot, copy } = status;
	const { note, line, url } = link;
	return { note, line, url, state, reason, protection, repair, snapshot, copy: copy?.path };
}

function problemLines(heading: string, problems: Problem[]): string[] {
	const lines = problems.map(
		({ note, line, state, url, reason, protection }) =>
			`  ${note}:${line}  ${state}  ${url}  (${reason})  ${protection}`,
	);
	return lines.length > 0 ? [`${heading}: ${lines.length}`, ...lines] : [];
}

/** Whether work goes on by itself, so that a script should ask again. A paused run waits for the user. */
function isBusy({ runs, checks }: Context): boolean {
	return checks.isBusy || runs.all.some(({ state }) => state === "running" || state === "offline");
}

export const status: Handler = {
	description: "Show what is running, how many links are protected, and which are broken",
	flags: SCOPE_FLAGS,
	async run(context, given) {
		const { app, engine, runs, checks, index, settings } = context;
		const scope = givenScope(app, given);
		const { included, excluded } = await checks.notesOf(scope ?? wholeVault(app));
		// The work is looked at before the notes, so that results are whole once `busy` is false.
		const wasBusy = isBusy(context);
		const isResumeDue = !runs.hasLookedForUnfinished;
		const ofRuns = runs.all.map((run) => runReport(engine, run));
		const ofCheck = checkReport(checks);

		// The index reads only the notes that have changed, so a script may ask often.
		const surveyed = scope
			? (await surveyNotes(engine, settings.appliedProfile, included)).links
			: await index.current();
		await engine.refresh();
		const found = await vaultStatus(engine, settings.appliedProfile, surveyed);
		const busy = wasBusy || (isResumeDue && found.unfinished.length > 0);
		const { links } = found.overview;
		const brokenLinks = links.flatMap((link) =>
			link.health === "broken" && link.checks
				? problemOf(link, link.checks.health, link.checks.reason)
				: [],
		);
		const changedLinks = links.flatMap((link) =>
			link.drift ? problemOf(link, link.drift.state, describeKept(link.drift)) : [],
		);
		return {
			lines: () => [
				busy ? "Everlink is working." : "Everlink is idle.",
				...ofRuns.flatMap(({ lines }) => lines),
				...(ofCheck?.lines ?? []),
				"",
				...statusAsLines(engine, found, "obsidian everlink:check"),
				...leftOutSentences(excluded),
				...problemLines("Broken links", brokenLinks),
				...problemLines("Changed links", changedLinks),
			],
			json: () => ({
				busy,
				runs: ofRuns.map(({ json }) => json),
				check: ofCheck?.json ?? null,
				...statusAsJson(found),
				excluded,
				brokenLinks,
				changedLinks,
			}),
		};
	},
};
