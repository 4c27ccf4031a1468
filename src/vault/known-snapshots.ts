import type { KnownSnapshot } from "../chain/snapshot-store";
import type { Profile } from "../profiles/profile";
import { compileUrlRules, storedPagesOf } from "../profiles/url-rules";
import type { Engine } from "./engine";

/** Loads the snapshots that runs have found or made. Resolves with a number that changes whenever they do. */
export async function loadKnownSnapshots({ stores }: Engine): Promise<number> {
	await stores.snapshots.file.load();
	return stores.snapshots.file.revision;
}

/** Returns a function that gives a link's known snapshots as last loaded, newest first. It sends nothing. */
export function knownSnapshotFinder(
	{ stores }: Engine,
	profile: Profile,
): (url: string) => KnownSnapshot[] {
	const routeOf = compileUrlRules(profile);
	return (url) => {
		const route = routeOf(url);
		const pages = "page" in route ? storedPagesOf(route) : [];
		return pages.flatMap((page) => stores.snapshots.known(page)).sort((a, b) => b.time - a.time);
	};
}
