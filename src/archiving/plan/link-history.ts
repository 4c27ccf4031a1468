import { DAY } from "../../common/time";
import type { LinkHistory } from "../../profiles/link-rules";
import type { RunSpec } from "../../profiles/run-spec";
import type { Engine } from "../../vault/engine";

/** A page that was suspect once, long ago, must not be kept from being captured for ever. */
const SUSPICION_LASTS = 7 * DAY;

/** Loads what a run's rules need of the stores. */
export async function loadLinkHistory(
	{ stores: { snapshots, health } }: Engine,
	{ rescue, startedAt }: RunSpec,
): Promise<LinkHistory> {
	await snapshots.file.load();
	await health.file.load();
	return {
		recorded: (page) => snapshots.known(page),
		isDoubted: (url) => health.ofLink(url)?.diedAt !== undefined,
		diedAt(url) {
			const page = health.ofLink(url);
			if (page?.health !== "suspect") return page?.health === "dead" ? page.diedAt : undefined;
			const isBelieved = rescue
				? rescue === "suspect"
				: page.checkedAt > startedAt - SUSPICION_LASTS;
			return isBelieved ? page.diedAt : undefined;
		},
	};
}
