import { count, figure, isoDay } from "../common/wording";
import { markdownLabel, markdownLink } from "../notes/escaping";
import type { PageHealth } from "../stores/link-health";
import type { Engine } from "../vault/engine";
import type { SurveyedLink } from "./survey";

export const STANDINGS = ["protected", "unprotected", "suspect", "dead", "lost"] as const;
/** A link with a snapshot is protected, whatever has become of its page. */
export type Standing = (typeof STANDINGS)[number];

export interface LinkStanding {
	link: SurveyedLink;
	standing: Standing;
	snapshot?: string;
	health?: PageHealth;
}

export interface DomainRisk {
	domain: string;
	/** Without a snapshot. */
	exposed: number;
	/** Of those, suspect, dead or lost. */
	ailing: number;
}

export interface Overview {
	links: LinkStanding[];
	counts: Record<Standing, number>;
	/** Rounded down, so that 100 means all. */
	percentProtected: number;
	/** The most at risk first. */
	domains: DomainRisk[];
}

export function domainOf({ live = "" }: SurveyedLink): string {
	const start = live.indexOf("//") + 2;
	return live.slice(live.startsWith("www.", start) ? start + 4 : start, live.indexOf("/", start));
}

function standingOf({ stores }: Engine, link: SurveyedLink): LinkStanding {
	const [recorded] = link.recordedAs?.flatMap((page) => stores.snapshots.known(page)) ?? [];
	const snapshot = link.archiveLink ?? recorded?.address;
	const health = link.live === undefined ? undefined : stores.health.ofLink(link.url);
	const ailment =
		health?.health === "suspect" || health?.health === "dead" ? health.health : "unprotected";
	return {
		link,
		snapshot,
		health,
		standing:
			snapshot !== undefined
				? "protected"
				: health?.isLost && ailment !== "unprotected"
					? "lost"
					: ailment,
	};
}

/** From the stores as they are loaded. Reads no note and asks no service. */
export function overviewOf(engine: Engine, surveyed: SurveyedLink[]): Overview {
	const links = surveyed.map((link) => standingOf(engine, link));
	const counts = { protected: 0, unprotected: 0, suspect: 0, dead: 0, lost: 0 };
	const risks = new Map<string, DomainRisk>();
	for (const { link, standing } of links) {
		counts[standing]++;
		if (standing === "protected") continue;
		const domain = domainOf(link);
		const risk = risks.get(domain) ?? { domain, exposed: 0, ailing: 0 };
		risks.set(domain, risk);
		risk.exposed++;
		if (standing !== "unprotected") risk.ailing++;
	}
	const domains = [...risks.values()].sort((a, b) => b.ailing - a.ailing || b.exposed - a.exposed);
	return {
		links,
		counts,
		percentProtected: Math.floor((100 * counts.protected) / Math.max(links.length, 1)),
		domains,
	};
}

export function describeProtection({ links, percentProtected }: Overview): string {
	return `${percentProtected}% of ${count(links.length, "link")} protected`;
}

/** As code, so that the report's URLs are no links for Everlink to look after in turn. */
const quoted = (text: string): string => `\`${text.replace(/[`\s]/g, encodeURIComponent)}\``;

export function overviewAsMarkdown(overview: Overview, now: number): string {
	const { links, counts, domains } = overview;
	const lists = (["lost", "dead", "suspect"] as const).flatMap((kind) => {
		const items = links
			.filter(({ standing }) => standing === kind)
			.map(({ link: { url, note }, health }) => {
				const where = markdownLink(note, `/${note.split("/").map(encodeURIComponent).join("/")}`);
				return `- ${quoted(url)} in ${where}: ${markdownLabel(health?.reason ?? "", false)}`;
			});
		return items.length > 0
			? [`## ${kind.charAt(0).toUpperCase()}${kind.slice(1)}`, items.join("\n")]
			: [];
	});
	const risks = domains
		.slice(0, 20)
		.map(({ domain, exposed, ailing }) => `| ${quoted(domain)} | ${exposed} | ${ailing} |`);
	const blocks = [
		"---\neverlink: false\n---",
		`${describeProtection(overview)} on ${isoDay(now)}.`,
		[
			"| Links | Count |",
			"| --- | --: |",
			...STANDINGS.map((standing) => `| ${standing} | ${figure(counts[standing])} |`),
		].join("\n"),
		...(risks.length > 0
			? [
					"## Domains most at risk",
					[
						"| Domain | Without a snapshot | Of those, ailing |",
						"| --- | --: | --: |",
						...risks,
					].join("\n"),
				]
			: []),
		...lists,
	];
	return `${blocks.join("\n\n")}\n`;
}

/** A number that changes whenever a store that the overview reads has changed. */
export function overviewRevision({ stores }: Engine): number {
	return stores.health.file.revision + stores.snapshots.file.revision;
}
