import { isoDay } from "../../common/wording";
import { type Overview, overviewOf } from "../../health/overview";
import { overviewAsMarkdown } from "../../health/overview-note";
import { markAsDead, removeDeadMark } from "../../health/page-health";
import { rescueOptions } from "../../health/rescue";
import type { SurveyedLink } from "../../health/survey";
import { targetsOf } from "../../notes/targets";
import { escapeRegex } from "../../profiles/patterns";
import type { Context } from "../context";
import { describeResult } from "../health/check-manager";
import { launch, tell, whileShowing } from "../notices";
import { openPanel } from "../view/open-panel";
import { archive } from "./archive";
import { linksTo, type Scope, wholeVault } from "./scopes";

export async function checkLinks(context: Context, scope: Scope): Promise<void> {
	const { isWide } = scope;
	const check = (): ReturnType<Context["checks"]["check"]> => context.checks.check(scope);
	if (isWide) launch(() => openPanel(context, "overview"));
	const report = await (isWide ? check() : whileShowing("Checking links…", check));
	if (context.engine.closing.aborted) return;
	tell(describeResult(report));
}

/** Opens the rescue dialog for broken links, without waiting until they count as dead. */
function rescueBroken(context: Context, scope: Scope, replace = false): Promise<void> {
	// Only a wide scope is sure to be confirmed, and one failed check is too little to edit without that.
	const options = { ...rescueOptions({ suspect: true, replace }), urgent: !scope.isWide };
	return archive(context, { ...scope, isWide: true }, options);
}

export function rescueVault(context: Context): Promise<void> {
	return rescueBroken(context, { ...wholeVault(context.app), name: "broken links in vault" });
}

/** For a link that has its archive link already, all that is left to offer is to point it at the snapshot. */
export function rescueLink(
	context: Context,
	{ note, url, archiveLink }: SurveyedLink,
): Promise<void> {
	return rescueBroken(context, linksTo(note, [url]), archiveLink !== undefined);
}

/** Rescues the broken links for which a check has found a snapshot. */
export function fixLinks(context: Context, { links }: Overview): Promise<void> {
	const fixable = links.flatMap(({ link, repair }) => (repair === "fixable" ? link : []));
	const targets = targetsOf(fixable);
	const name = "broken links that have a snapshot";
	return rescueBroken(context, { name, targets, handPicked: false, isWide: true });
}

export async function toggleDeadMark({ engine }: Context, url: string): Promise<void> {
	if (await removeDeadMark(engine, url)) return tell("The link is no longer marked as dead.");
	await markAsDead(engine, url);
	tell('Marked as dead. "Rescue dead links" finds it a snapshot.');
}

/** As a pattern in the profile, where it can be seen and taken out again. */
export async function ignoreLink({ settings, runs }: Context, url: string): Promise<void> {
	await settings.saveProfile({
		ignorePatterns: [...settings.profile.ignorePatterns, `^${escapeRegex(url)}$`],
	});
	runs.drop(url);
	tell("Ignored. It is listed in Everlink's settings, under Filters.");
}

export async function exportOverview({ app, engine, index }: Context): Promise<void> {
	const links = await whileShowing("Reading notes…", () => index.current());
	await engine.refresh();
	const now = engine.ports.clock.now();
	const nameOf = (copy: number): string =>
		`Link overview ${isoDay(now)}${copy > 1 ? ` (${copy})` : ""}.md`;
	let copy = 1;
	while (await app.vault.adapter.exists(nameOf(copy))) copy++;
	const file = await app.vault.create(
		nameOf(copy),
		overviewAsMarkdown(overviewOf(engine, links), now),
	);
	await app.workspace.getLeaf("tab").openFile(file);
}
