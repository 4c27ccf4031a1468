import { figure, isoDay } from "../common/wording";
import { markdownLabel, markdownLink } from "../notes/escaping";
import { describeProtection, type LinkStatus, type Overview } from "./overview";
import {
	describeBroken,
	describeCopied,
	describeKept,
	DRIFT_NAMES,
	HEALTH_NAMES,
	namesOf,
	PROTECTION_NAMES,
	REPAIR_NAMES,
} from "./overview-words";

const LISTED_SITES = 20;

/** URLs are written as code, so that Everlink does not take them for links to look after. */
const quoted = (text: string): string => `\`${text.replace(/[`\s]/g, encodeURIComponent)}\``;

function table(heads: string[], rows: [name: string, ...amounts: number[]][]): string {
	return [
		heads,
		heads.map((_, column) => (column === 0 ? "---" : "--:")),
		...rows.map(([name, ...amounts]) => [name, ...amounts.map(figure)]),
	]
		.map((cells) => `| ${cells.join(" | ")} |`)
		.join("\n");
}

function linkToFile(label: string, path: string): string {
	return markdownLink(label, `/${path.split("/").map(encodeURIComponent).join("/")}`);
}

function item({ link: { url, note }, checks, copy, drift }: LinkStatus): string {
	const reason = drift ? describeKept(drift) : markdownLabel(checks?.reason ?? "", false);
	const saved = copy ? ` (${linkToFile("saved copy", copy.path)})` : "";
	return `- ${quoted(url)} in ${linkToFile(note, note)}: ${reason}${saved}`;
}

function healthBlocks({ links, health, broken, checkedAt }: Overview): string[] {
	if (checkedAt === undefined) return ["Not checked yet."];
	const blocks = [
		`Last checked on ${isoDay(checkedAt)}.`,
		table(
			["Health", "Links"],
			namesOf(HEALTH_NAMES).map(([key, name]) => [name, health[key]]),
		),
	];
	if (broken.total > 0) blocks.push("## Broken links", `${describeBroken(broken)}.`);
	for (const [key, name] of namesOf(REPAIR_NAMES)) {
		const items = links.filter(({ repair }) => repair === key).map(item);
		if (items.length > 0) blocks.push(`### ${name}`, items.join("\n"));
	}
	for (const [key, name] of namesOf(DRIFT_NAMES)) {
		const items = links.filter(({ drift }) => drift?.state === key).map(item);
		if (items.length > 0) blocks.push(`## ${name} pages`, items.join("\n"));
	}
	return blocks;
}

function siteBlocks({ sites, checkedAt }: Overview): string[] {
	if (sites.length === 0) return [];
	const isChecked = checkedAt !== undefined;
	return [
		"## Sites most at risk",
		table(
			["Site", "Unprotected", ...(isChecked ? ["Of those, broken"] : [])],
			sites
				.slice(0, LISTED_SITES)
				.map(({ domain, unprotected, broken }) => [
					quoted(domain),
					unprotected,
					...(isChecked ? [broken] : []),
				]),
		),
	];
}

/** The overview as a note that can be kept in the vault. */
export function overviewAsMarkdown(overview: Overview, now: number): string {
	const blocks = [
		"---\neverlink: false\n---",
		"## Protection",
		`${describeProtection(overview)} on ${isoDay(now)}.`,
		table(
			["Protection", "Links"],
			namesOf(PROTECTION_NAMES).map(([key, name]) => [name, overview.counts[key]]),
		),
		...(overview.copied > 0 ? [`${describeCopied(overview)}.`] : []),
		"## Health",
		...healthBlocks(overview),
		...siteBlocks(overview),
	];
	return `${blocks.join("\n\n")}\n`;
}
