import { count } from "../common/wording";
import type { Health, PageHealth } from "../stores/link-health";
import type { PageContent } from "../stores/page-contents";
import type { Engine } from "../vault/engine";
import type { Copy } from "../vault/files/copy-index";
import type { SurveyedLink } from "./survey";

/** Whether a link has a snapshot or a copy. It says nothing about the live page. */
export type ProtectionState = "protected" | "unprotected";

/** Whether the live page answers. It says nothing about snapshots. */
export type LinkHealth = "working" | "broken" | "unknown" | "unchecked";
/**
 * What can be done for a broken link. A `protected` one needs nothing, an archive has a snapshot for a
 * `fixable` one and none for a `lost` one, and the archives have not answered for an `unsearched` one.
 */
export type Repair = "protected" | "fixable" | "lost" | "unsearched";

export type DriftState = "changed" | "replaced";
/** What a comparison found for a page that no longer says what was kept. */
export type Drift = PageContent & { state: DriftState };

const HEALTH_AFTER_CHECK: Record<Health, LinkHealth> = {
	alive: "working",
	suspect: "broken",
	dead: "broken",
	unknown: "unknown",
};

export interface LinkStatus {
	link: SurveyedLink;
	protection: ProtectionState;
	snapshot?: string;
	copy?: Copy;
	/** Absent for a link that no check visits, such as one that points straight to an archive. */
	health?: LinkHealth;
	checks?: PageHealth;
	/** Only a broken link has one. */
	repair?: Repair;
	/** A broken link has none. */
	drift?: Drift;
}

export interface SiteAtRisk {
	domain: string;
	unprotected: number;
	/** How many of the unprotected links are broken. */
	broken: number;
}

export interface Overview {
	links: LinkStatus[];
	counts: Record<ProtectionState, number>;
	/** Rounded down, so that 100 means all. */
	percentProtected: number;
	health: Record<LinkHealth, number>;
	/** `onlyCopied` is the part of `protected` that has a copy and no snapshot. */
	broken: Record<Repair | "total", number> & { onlyCopied?: number };
	/** How many of the protected links have a copy, with or without a snapshot. */
	copied: number;
	/** How many links lead to a page that has changed, or was replaced. */
	drifted: Record<DriftState, number>;
	/** The time of the latest check of any of the links. */
	checkedAt?: number;
	/** The sites that have unprotected links, the most at risk first. */
	sites: SiteAtRisk[];
}

export function domainOf({ url, live = url }: SurveyedLink): string {
	return /\/\/(?:www\.)?([^/?#]*)/i.exec(live)?.[1]?.toLowerCase() ?? "";
}

function repairOf(protection: ProtectionState, { isLost, isRescuable }: PageHealth): Repair {
	if (protection === "protected") return "protected";
	if (isLost) return "lost";
	return isRescuable ? "fixable" : "unsearched";
}

function driftOf({ stores }: Engine, url: string): Drift | undefined {
	const content = stores.content.ofLink(url);
	if (content?.state !== "changed" && content?.state !== "replaced") return undefined;
	return { ...content, state: content.state };
}

function statusOf(engine: Engine, link: SurveyedLink): LinkStatus {
	const { stores } = engine;
	const [recorded] = link.recordedAs?.flatMap((page) => stores.snapshots.known(page)) ?? [];
	const snapshot = link.archiveLink ?? recorded?.address;
	const copy = engine.copies.find(link.page ?? link.live ?? link.url);
	const protection = snapshot === undefined && !copy ? "unprotected" : "protected";
	if (link.live === undefined) return { link, protection, snapshot, copy };
	const checks = stores.health.ofLink(link.url);
	if (!checks) return { link, protection, snapshot, copy, health: "unchecked" };
	const health = HEALTH_AFTER_CHECK[checks.health];
	const repair = health === "broken" ? repairOf(protection, checks) : undefined;
	const drift = health === "broken" ? undefined : driftOf(engine, link.url);
	return { link, protection, snapshot, copy, health, checks, repair, drift };
}

function sitesAtRisk(links: LinkStatus[]): SiteAtRisk[] {
	const sites = new Map<string, SiteAtRisk>();
	for (const { link, protection, health } of links) {
		if (protection === "protected") continue;
		const domain = domainOf(link);
		const site = sites.get(domain) ?? { domain, unprotected: 0, broken: 0 };
		sites.set(domain, site);
		site.unprotected++;
		if (health === "broken") site.broken++;
	}
	return [...sites.values()].sort((a, b) => b.broken - a.broken || b.unprotected - a.unprotected);
}

/** Sums up the links from the stores as they are loaded. It reads no note and asks no service. */
export function overviewOf(engine: Engine, surveyed: SurveyedLink[]): Overview {
	const links = surveyed.map((link) => statusOf(engine, link));
	const counts = { protected: 0, unprotected: 0 };
	const health = { working: 0, broken: 0, unknown: 0, unchecked: 0 };
	const repairs = { protected: 0, fixable: 0, lost: 0, unsearched: 0 };
	const drifted = { changed: 0, replaced: 0 };
	let checkedAt: number | undefined;
	let [copied, onlyCopied] = [0, 0];
	for (const status of links) {
		counts[status.protection]++;
		if (status.health) health[status.health]++;
		if (status.repair) repairs[status.repair]++;
		if (status.drift) drifted[status.drift.state]++;
		if (status.copy) copied++;
		if (status.repair === "protected" && status.snapshot === undefined) onlyCopied++;
		if (status.checks) checkedAt = Math.max(checkedAt ?? 0, status.checks.checkedAt);
	}
	return {
		links,
		counts,
		percentProtected: Math.floor((100 * counts.protected) / Math.max(links.length, 1)),
		health,
		broken: { total: health.broken, ...repairs, ...(onlyCopied > 0 && { onlyCopied }) },
		copied,
		drifted,
		checkedAt,
		sites: sitesAtRisk(links),
	};
}

export function describeProtection({ links, percentProtected }: Overview): string {
	return `${percentProtected}% of ${count(links.length, "link")} protected`;
}

/** Whether a link needs a rescue, but has not failed enough checks to count as dead. */
export function isOnlySuspect({ protection, checks }: LinkStatus): boolean {
	return protection === "unprotected" && checks?.health === "suspect";
}

export function isReplaced({ drift }: LinkStatus): boolean {
	return drift?.state === "replaced";
}

/** A number that changes whenever a store that the overview reads has changed. */
export function overviewRevision(engine: Engine): number {
	const { health, snapshots, content } = engine.stores;
	return (
		health.file.revision + snapshots.file.revision + content.file.revision + engine.copies.revision
	);
}
