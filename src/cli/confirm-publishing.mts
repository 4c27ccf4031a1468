import type { Plan } from "../archiving/plan/plan";
import { forecastOf } from "../archiving/report/forecast";
import { forecastLines } from "../archiving/report/forecast-words";
import { countSites } from "../archiving/review/contents";
import { publishes } from "../archiving/review/first-publishing";
import { count, figure } from "../common/wording";
import type { Engine } from "../vault/engine";
import { leftOutSentences } from "../vault/scope";
import type { Terminal } from "./output/terminal.mts";

const SITES_SHOWN = 10;

/** Some CI services give their jobs a terminal at which nobody sits. */
export function isAttended(): boolean {
	const { stdin, stdout, stderr, env } = process;
	return stdin.isTTY && stdout.isTTY && stderr.isTTY && /^(|0|false)$/i.test(env.CI ?? "");
}

/** Shows what a plan would send and asks whether to go on. A plan that only looks up needs no answer. */
export async function confirmPublishing(
	engine: Engine,
	plan: Plan,
	terminal: Terminal,
): Promise<boolean> {
	const forecast = await forecastOf(engine, plan);
	if (!publishes(forecast)) return true;
	const sites = [...(await countSites(engine, plan))];
	const named = sites.slice(0, SITES_SHOWN).map(([site, links]) => `${site} (${figure(links)})`);
	if (sites.length > SITES_SHOWN) named.push(`and ${count(sites.length - SITES_SHOWN, "other")}`);
	const lines = [
		...forecastLines(forecast),
		`Sites:     ${named.join(", ")}`,
		...leftOutSentences(plan.excluded),
		"",
		"Archiving is public: anyone can see a captured page and its address.",
		"`everlink scan` lists every link, --dry-run shows the edits, and --yes skips this question.",
	];
	for (const line of lines) terminal.say(line);
	return (await terminal.confirm("Archive these links?")) === true;
}
