import { count } from "../../common/wording";
import type { Engine } from "../../vault/engine";
import { isUsed } from "../../vault/status";
import { describeProtection, type Overview } from "../overview";
import { describeBroken, describeCopied, describeHealth, listCounts } from "../overview-words";
import type { VaultStatus } from "./vault-status";

function overviewAsLines(overview: Overview, checkCommand: string): string[] {
	const { counts, copied, broken, checkedAt } = overview;
	const protection = listCounts(counts);
	return [
		protection === ""
			? "There are no web links."
			: `${describeProtection(overview)}: ${protection}`,
		...(copied > 0 ? [`  ${describeCopied(overview)}`] : []),
		`Health: ${describeHealth(overview)}${checkedAt === undefined ? `; \`${checkCommand}\` visits the pages` : ""}`,
		...(broken.total > 0 ? [`  ${describeBroken(broken)}`] : []),
	];
}

/** `checkCommand` is what the reader types to check the links. */
export function statusAsLines(
	engine: Engine,
	{ overview, unfinished, pending, failed, services }: VaultStatus,
	checkCommand: string,
): string[] {
	const used = services.filter(isUsed);
	return [
		...overviewAsLines(overview, checkCommand),
		`Unfinished runs: ${unfinished.length}`,
		...unfinished.map(
			({ title, notes, urls }) =>
				`  ${title}: ${count(urls, "URL")} left in ${count(notes, "note")}`,
		),
		`Pending captures: ${pending.length}`,
		...pending.map(({ provider, page }) => `  ${page} at ${engine.providers.nameOf(provider)}`),
		`Failed links: ${failed}`,
		used.length > 0 ? "Requests sent:" : "Requests sent: 0",
		...used.map(
			({ name, requests, capturesLeft }) =>
				`  ${name}: ${requests}${capturesLeft === undefined ? "" : ` (${count(capturesLeft, "capture")} left today)`}`,
		),
	];
}
