import * as v from "valibot";
import {
	type KnownSnapshot,
	type SnapshotStore,
	type Submission,
	withSnapshot,
} from "../chain/snapshot-store";
import { RecordFile } from "./record-file";
import type { StoreContext } from "./store-context";

const Known = v.array(
	v.object({
		provider: v.string(),
		time: v.number(),
		address: v.pipe(v.string(), v.startsWith("https://")),
		capturedAt: v.optional(v.number()),
	}),
);

const Pending = v.object({
	provider: v.string(),
	page: v.string(),
	submittedAt: v.number(),
	accepted: v.boolean(),
	job: v.optional(v.string()),
	madeAt: v.optional(v.number()),
	startsAt: v.optional(v.number()),
});

/** The known snapshots (each provider's newest, by page) and the pending queue. */
export class StoredSnapshots implements SnapshotStore {
	readonly file: RecordFile<v.InferOutput<typeof Known>>;
	readonly queue: RecordFile<Submission>;

	constructor(context: StoreContext) {
		this.file = new RecordFile({ name: "snapshots", version: 1, schema: Known }, context);
		this.queue = new RecordFile<Submission>(
			{ name: "pending", version: 1, schema: Pending },
			context,
		);
	}

	known(page: string): KnownSnapshot[] {
		return this.file.get(page)?.map((snapshot) => ({ ...snapshot, page })) ?? [];
	}

	async remember({ page, provider, time, address, capturedAt }: KnownSnapshot): Promise<void> {
		const all = this.file.get(page) ?? [];
		const updated = withSnapshot(all, { provider, time, address, capturedAt });
		if (updated === all) return;
		this.file.set(page, updated);
		// What a look-up found is cheap to find again, so it can wait for the next save.
		if (capturedAt !== undefined) await this.file.save();
	}

	pending(provider: string, page: string): Submission | undefined {
		return this.queue.get(`${provider} ${page}`);
	}

	setPending(submission: Submission): Promise<void> {
		this.queue.set(`${submission.provider} ${submission.page}`, submission);
		return this.queue.save();
	}

	clearPending(provider: string, page: string): Promise<void> {
		this.queue.delete(`${provider} ${page}`);
		return this.queue.save();
	}
}
