import type { PageHealth } from "../stores/link-health";
import { Engine } from "../vault/engine";

/** What the checks so far say about a link's page, as last loaded. */
export function healthOf({ stores }: Engine, url: string): PageHealth | undefined {
	return stores.health.ofLink(url);
}

/** Loads the results of past checks. Resolves with a number that changes whenever they do. */
export async function loadHealth({ stores }: Engine): Promise<number> {
	await stores.health.file.load();
	return stores.health.file.revision;
}

/** Whether any page has been checked or marked, as last loaded. */
export function hasHealth({ stores }: Engine): boolean {
	return stores.health.file.count > 0;
}

/** Counts a link's page as dead from now on, whatever a check finds. */
export function markAsDead({ stores, ports }: Engine, url: string): Promise<void> {
	return stores.holding(() => stores.health.mark(url, ports.clock.now()));
}

/** Takes the user's mark off a link's page. Resolves with whether it had one. */
export function removeDeadMark({ stores }: Engine, url: string): Promise<boolean> {
	return stores.holding(() => {
		const isMarked = stores.health.ofLink(url)?.isMarked === true;
		if (isMarked) stores.health.mark(url);
		return isMarked;
	});
}
