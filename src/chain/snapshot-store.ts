import type { Snapshot } from "../providers/provider";

export interface KnownSnapshot extends Snapshot {
	/** When a submission of ours gave this snapshot, by our own clock. */
	capturedAt?: number;
}

/** An entry of the pending queue: a page that was sent and has no snapshot yet. */
export interface Submission {
	provider: string;
	page: string;
	submittedAt: number;
	/** False from just before the request until its reply, when a crash would leave it in doubt. */
	accepted: boolean;
	job?: string;
	/** When the archive says it made the capture that answers this, if that was earlier. */
	madeAt?: number;
	/** When the archive says it will start on this, if it has put it in a queue. */
	startsAt?: number;
}

/** What the chain keeps between runs. The promises resolve once the change would survive a crash. */
export interface SnapshotStore {
	known(page: string): KnownSnapshot[];
	remember(snapshot: KnownSnapshot): Promise<void>;
	pending(provider: string, page: string): Submission | undefined;
	setPending(submission: Submission): Promise<void>;
	clearPending(provider: string, page: string): Promise<void>;
}

/** A page's known snapshots with one more, of which each provider's newest is kept. The same list if it is no news. */
export function withSnapshot<T extends Pick<KnownSnapshot, "provider" | "time" | "capturedAt">>(
	known: T[],
	snapshot: T,
): T[] {
	const { provider, time, capturedAt = 0 } = snapshot;
	const kept = known.find((each) => each.provider === provider);
	const isNews = !kept || time > kept.time || capturedAt > (kept.capturedAt ?? 0);
	return isNews ? [...known.filter((each) => each !== kept), snapshot] : known;
}
