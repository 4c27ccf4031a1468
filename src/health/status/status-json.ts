import type { LinkStatus, Overview } from "../overview";
import type { VaultStatus } from "./vault-status";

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

export function statusAsJson({ overview, ...work }: VaultStatus): object {
	return { ...overviewAsJson(overview), ...work };
}
