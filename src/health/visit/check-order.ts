import { groupBy } from "../../common/group-by";
import { RANK, type Rank } from "../../network/call";
import type { LinkHealth } from "../../stores/link-health";

/** How the reason starts when a check has passed over a page. Such a page has not had its turn. */
export const NOT_ASKED = "not asked";

/**
 * Puts the pages that were never visited first, and then those that were visited longest ago, so
 * that checks which end early still come to every page in turn.
 */
export class CheckOrder {
	/** The pages of each host. Both the hosts and their pages are in order. */
	readonly hosts: string[][];
	private readonly visitedAt = new Map<string, number>();
	private readonly unbegun = new Set<string>();

	constructor(pages: string[], health: LinkHealth) {
		for (const page of pages) {
			const last = health.of(page)?.history.findLast(({ reason }) => !reason.startsWith(NOT_ASKED));
			if (last) this.visitedAt.set(page, last.time);
		}
		const sorted = [...pages].sort((a, b) => this.timeOf(a) - this.timeOf(b));
		this.hosts = [...groupBy(sorted, (page) => page.split("/", 3)[2] ?? "").values()];
		for (const [first = ""] of this.hosts) this.unbegun.add(first);
	}

	/** A host's next page goes ahead of the hosts that wait for their first, unless theirs is older. */
	rankOf(page: string): Rank {
		const [next] = this.unbegun;
		if (next === undefined || this.unbegun.has(page)) return RANK.normal;
		return this.timeOf(page) <= this.timeOf(next) ? RANK.again : RANK.normal;
	}

	begin(page: string): void {
		this.unbegun.delete(page);
	}

	private timeOf(page: string): number {
		return this.visitedAt.get(page) ?? 0;
	}
}
