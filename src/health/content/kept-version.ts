import { snapshotAt } from "../../copies/fetch/archived";
import { timeOfCopy } from "../../copies/store/read-copy";
import { parseArchiveAddress } from "../../pages/archive-address";
import type { Snapshot } from "../../providers/provider";
import type { Engine } from "../../vault/engine";
import type { Copy } from "../../vault/files/copy-index";
import type { SurveyedLink } from "../survey";

/** What a live page is compared with. */
export type KeptVersion = {
	/** The copy's path or the snapshot's address. */
	against: string;
	/** Tells one version from another. It stays the same when a copy is moved. */
	id: string;
	keptTime?: number;
} & ({ copy: Copy } | { snapshot: Snapshot });

export function keptCopy(copy: Copy): KeptVersion {
	return { copy, against: copy.path, id: `copy of ${copy.saved}`, keptTime: timeOfCopy(copy) };
}

export function keptSnapshot(against: string, page: string): KeptVersion | undefined {
	const snapshot = snapshotAt(against, page);
	const keptTime = parseArchiveAddress(against)?.time;
	return snapshot && { snapshot, against, id: snapshot.address, keptTime };
}

/**
 * The page's copy, else the snapshot of an archive link, else a recorded one. Of several snapshots
 * the oldest counts, since a later one may already show what replaced the page.
 */
export function keptVersionOf(
	{ stores, providers }: Engine,
	page: string,
	links: SurveyedLink[],
	copy: Copy | undefined,
): KeptVersion | undefined {
	if (copy) return keptCopy(copy);
	const oldest = (addresses: string[]): KeptVersion | undefined =>
		addresses
			.flatMap((address) => keptSnapshot(address, page) ?? [])
			.filter(
				(kept) =>
					"snapshot" in kept && providers.find(kept.snapshot.provider)?.download !== undefined,
			)
			.sort((a, b) => (a.keptTime ?? Number.MAX_VALUE) - (b.keptTime ?? Number.MAX_VALUE))[0];
	const recorded = links
		.flatMap(({ recordedAs = [] }) => recordedAs)
		.flatMap((each) => stores.snapshots.known(each));
	return (
		oldest(links.flatMap(({ archiveLink }) => archiveLink ?? [])) ??
		oldest(recorded.map(({ address }) => address))
	);
}
