import { DAY } from "../network/time";
import type { Knowledge } from "../profiles/link-rules";
import type { Order } from "../stores/unfinished-runs";
import type { Engine } from "./engine";

/** A page that was suspect once, long ago, must not be kept from being captured for ever. */
const SUSPICION_LASTS = 7 * DAY;

/** Loads what a run's rules need of the stores. */
export async function knowledgeFor(
	{ stores: { memory, health } }: Engine,
	{ rescue, startedAt }: Order,
): Promise<Knowledge> {
	await memory.snapshots.load();
	await health.file.load();
	return {
		recorded: (page) => memory.known(page),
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
