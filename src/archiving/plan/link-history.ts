import { DAY } from "../../common/time";
import type { LinkHistory } from "../../profiles/link-rules";
import type { RunSpec } from "../../profiles/run-spec";
import type { Engine } from "../../vault/engine";
import { statedDate } from "../../vault/note-date";
import { copyPolicyOf } from "./copy-policy";

/** A page that was suspect once, long ago, must not be kept from being captured for ever. */
const SUSPICION_LASTS = 7 * DAY;

/** Loads what a run's rules need of the stores. */
export async function loadLinkHistory(engine: Engine, spec: RunSpec): Promise<LinkHistory> {
	const { snapshots, health, content } = engine.stores;
	const { rescue, startedAt } = spec;
	const copyPolicy = copyPolicyOf(spec);

	if (copyPolicy === "only" || copyPolicy === "always") await engine.copies.load();
	await snapshots.file.load();
	await health.file.load();
	await content.file.load();

	const goneAt = (url: string): number | undefined => {
		const page = health.ofLink(url);
		if (page?.health !== "suspect") return page?.health === "dead" ? page.diedAt : undefined;
		const isBelieved = rescue ? rescue === "suspect" : page.checkedAt > startedAt - SUSPICION_LASTS;
		return isBelieved ? page.diedAt : undefined;
	};
	const replacement: LinkHistory["replacement"] = (url) => {
		const page = content.ofLink(url);
		// A later check that could not tell leaves the page replaced.
		if (page?.replacedAt === undefined) return undefined;
		return { seenAt: page.replacedAt, against: page.against };
	};
	return {
		recorded: (page) => snapshots.known(page),
		isDoubted: (url) => health.ofLink(url)?.diedAt !== undefined,
		replacement,
		dateOf: statedDate,
		diedAt(url) {
			const time = Math.min(goneAt(url) ?? Infinity, replacement(url)?.seenAt ?? Infinity);
			return time === Infinity ? undefined : time;
		},
	};
}
