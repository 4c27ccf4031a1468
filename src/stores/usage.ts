import * as v from "valibot";
import type { Meter, Quota } from "../network/meter";
import { RecordFile, type StoreContext } from "./record-file";

/** Keyed by a service's id, or by a lane's name for `recent`. */
const Entry = v.object({
	requests: v.optional(v.number()),
	quota: v.optional(v.object({ used: v.number(), limit: v.number(), at: v.number() })),
	recent: v.optional(v.array(v.number())),
});

/** Requests sent to each service, what is left of its quota, and the pace of the last minute. */
export class Usage implements Meter {
	readonly file: RecordFile<v.InferOutput<typeof Entry>>;

	constructor(
		context: StoreContext,
		/** Called for a change that the next process needs in order to stay within a limit. */
		private readonly onPaceChange: () => void,
	) {
		this.file = new RecordFile({ name: "usage", version: 1, schema: Entry }, context);
	}

	requestsTo(service: string): number {
		return this.file.get(service)?.requests ?? 0;
	}

	quotaOf(service: string): Quota | undefined {
		return this.file.get(service)?.quota;
	}

	countRequest(service: string): void {
		this.file.set(service, { ...this.file.get(service), requests: this.requestsTo(service) + 1 });
	}

	countCapture(service: string): void {
		const quota = this.quotaOf(service);
		if (quota) this.setQuota(service, { ...quota, used: quota.used + 1 });
	}

	resetCounts(): void {
		for (const [key, entry] of this.file.entries()) {
			if (entry.requests) this.file.set(key, { ...entry, requests: 0 });
		}
	}

	setQuota(service: string, quota: Quota): void {
		this.file.set(service, { ...this.file.get(service), quota });
	}

	recentTimes(lane: string): readonly number[] {
		return this.file.get(lane)?.recent ?? [];
	}

	setRecentTimes(lane: string, recent: number[]): void {
		this.file.set(lane, { recent });
		this.onPaceChange();
	}
}
