import type { ArchiveLink } from "../../notes/link-edits";
import type { Profile } from "../../profiles/profile";
import type { Engine } from "../../vault/engine";
import { knownSnapshotFinder } from "../../vault/known-snapshots";
import type { KnownSnapshot } from "../../chain/snapshot-store";
import { renderLabel } from "../../profiles/label";

/**
 * The snapshots that the marks show for a profile that records. It keeps what it has answered, so that a
 * long run has the notes drawn again only when one of their own links gets a snapshot.
 */
export class RecordedLinks {
	private readonly shown = new Map<string, KnownSnapshot | undefined>();
	private readonly knownOf: (url: string) => KnownSnapshot[];

	constructor(
		private readonly engine: Engine,
		readonly profile: Profile,
	) {
		this.knownOf = knownSnapshotFinder(engine, profile);
	}

	/** The label is the one that an archive link to the snapshot would have. */
	find(url: string): ArchiveLink | undefined {
		if (!this.shown.has(url)) this.shown.set(url, this.knownOf(url)[0]);
		const snapshot = this.shown.get(url);
		if (!snapshot) return undefined;
		const { time, provider, address } = snapshot;
		return {
			label: renderLabel(this.profile, time, this.engine.providers.nameOf(provider)),
			address,
		};
	}

	get isOutdated(): boolean {
		return [...this.shown].some(([url, shown]) => this.knownOf(url)[0]?.address !== shown?.address);
	}
}
