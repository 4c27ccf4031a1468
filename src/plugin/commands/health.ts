import { isoDay } from "../../common/wording";
import { describeCheck, healthCounts } from "../../health/check";
import { overviewAsMarkdown, overviewOf } from "../../health/overview";
import { markAsDead, removeDeadMark } from "../../health/page-health";
import { rescueOptions } from "../../health/rescue";
import { escapeRegex } from "../../profiles/patterns";
import { leftOutSentences } from "../../vault/scope";
import type { Context } from "../context";
import { launch, tell, whileShowing } from "../notices";
import { openPanel } from "../view/open-panel";
import { archive } from "./archive";
import { type Scope, wholeVault } from "./scopes";

export async function checkLinks(context: Context, scope: Scope): Promise<void> {
	const { isWide } = scope;
	const check = (): ReturnType<Context["checks"]["check"]> => context.checks.check(scope);
	if (isWide) launch(() => openPanel(context, "overview"));
	const report = await (isWide ? check() : whileShowing("Checking links…", check));
	if (context.engine.closing.aborted) return;
	const { suspect, dead } = healthCounts(report);
	tell(
		[describeCheck(report), ...leftOutSentences(report.excluded)].join(" ") +
			(suspect + dead > 0 ? " The Everlink panel lists them and can rescue them." : ""),
	);
}

export function rescueVault(context: Context): Promise<void> {
	return archive(
		context,
		{ ...wholeVault(context.app), name: "dead links in vault" },
		rescueOptions(),
	);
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
