import { countLinks } from "../../archiving/causes/causes";
import { recountFailures } from "../../archiving/failed/recount";
import { loadStoredRuns } from "../../archiving/run/resume";
import { count } from "../../common/wording";
import {
	describeProtection,
	type LinkStatus,
	type Overview,
	overviewOf,
} from "../../health/overview";
import {
	describeBroken,
	describeCopied,
	describeHealth,
	listCounts,
} from "../../health/overview-words";
import { surveyNotes } from "../../health/survey";
import { pendingSubmissions, resetRequestCounts, serviceUse } from "../../vault/status";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import { type Flags, withProfileOptions } from "../flags.mts";
import { sayOmitted } from "../output/link-report.mts";
import { VaultSession } from "../session.mts";

const NO_LINKS = { protected: 0, unprotected: 0, suspect: 0, dead: 0, lost: 0 };

/** The JSON's `links` counts each link once, and a protected link as protected whatever its health. */
function groupOf({ protection, health, repair, checks }: LinkStatus): keyof typeof NO_LINKS {
	if (protection === "protected") return "protected";
	if (health !== "broken") return "unprotected";
	if (repair === "lost") return "lost";
	return checks?.health === "dead" ? "dead" : "suspect";
}

function overviewAsJson(overview: Overview): object {
	const { links, counts, copied, health, broken, checkedAt, sites } = overview;
	const groups = { ...NO_LINKS };
	for (const link of links) groups[groupOf(link)]++;
	return {
		links: { total: links.length, ...groups },
		protection: counts,
		copied,
		health: {
			...health,
			checkedAt: checkedAt === undefined ? undefined : new Date(checkedAt).toISOString(),
		},
		broken,
		domains: sites
			.slice(0, 10)
			.map((site) => ({ domain: site.domain, exposed: site.unprotected, ailing: site.broken })),
	};
}

function overviewAsLines(overview: Overview): string[] {
	const { counts, copied, broken, checkedAt } = overview;
	const protection = listCounts(counts);
	return [
		`${describeProtection(overview)}${protection && `: ${protection}`}`,
		...(copied > 0 ? [`  ${describeCopied(overview)}`] : []),
		`Health: ${describeHealth(overview)}${checkedAt === undefined ? "; `everlink check` visits the pages" : ""}`,
		...(broken.total > 0 ? [`  ${describeBroken(broken)}`] : []),
	];
}

export const status: Subcommand<[string | undefined], Flags & { resetCounts?: boolean }> = {
	usage: "status [vault]",
	description:
		"Show how many links are protected, unfinished work, the quota left and the requests sent. Sends nothing.",
	example: "everlink status --json",
	options: (command) =>
		withProfileOptions(command).option("--reset-counts", "set the counts of requests back to zero"),
	async run([vault = "."], flags, terminal) {
		const session = new VaultSession([vault], flags, terminal);
		const { engine } = session;

		await (flags.resetCounts ? resetRequestCounts(engine) : engine.refresh());
		const unfinished = (await loadStoredRuns(engine)).map(({ spec, targets }) => ({
			title: spec.title,
			startedAt: new Date(spec.startedAt).toISOString(),
			notes: targets.length,
			urls: targets.reduce((sum, { urls = [] }) => sum + urls.length, 0),
		}));
		const pending = pendingSubmissions(engine).map(({ provider, page, submittedAt }) => ({
			provider,
			page,
			submittedAt: new Date(submittedAt).toISOString(),
		}));
		const failed = countLinks(await recountFailures(engine, session.profile()));
		const services = serviceUse(engine);
		const profile = session.profile();
		const listed = await session.notesInScope({ profile }, [session.vault.root]);
		const survey = await surveyNotes(engine, profile, listed.notes);
		const overview = overviewOf(engine, survey.links);
		sayOmitted(terminal, [listed, survey]);
		if (flags.json)
			terminal.printJson({
				...overviewAsJson(overview),
				unfinished,
				pending,
				failed,
				services,
				excluded: listed.excluded,
			});
		else {
			terminal.printAll([
				...overviewAsLines(overview),
				`Unfinished runs: ${unfinished.length}`,
				...unfinished.map(
					({ title, notes, urls }) =>
						`  ${title}: ${count(urls, "URL")} left in ${count(notes, "note")}`,
				),
				`Pending captures: ${pending.length}`,
				...pending.map(({ provider, page }) => `  ${page} at ${engine.providers.nameOf(provider)}`),
				`Failed links: ${failed}`,
				"Requests sent:",
				...services.map(
					({ name, requests, capturesLeft }) =>
						`  ${name}: ${requests}${capturesLeft === undefined ? "" : ` (${count(capturesLeft, "capture")} left today)`}`,
				),
			]);
		}
		return EXIT.done;
	},
};
