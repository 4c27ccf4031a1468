import * as v from "valibot";
import type { Meter, Quota } from "../network/meter";
import { RecordFile, type StoreContext } from "./record-file";

/** Each has one of these. The keys are like `wayback`, `wayback quota` and, for a lane, `wayback save`. */
const Entry = v.object({
	requests: v.optional(v.number()),
	quota: v.optional(v.object({ used: v.number(), limit: v.number(), at: v.number() })),
	recent: v.optional(v.array(v.number())),
});

/** Requests sent to each service, what is left of its quota, and the pace of the last minute. */
export class Usage implements Meter {
	private readonly file: RecordFile<v.InferOutput<typeof Entry>>;
	private readonly unstored = new Map<string, number>();

	constructor(
		context: StoreContext,
		/** Called for a change that the next process needs in order to stay within a limit. */
		private readonly onPaceChange: () => void,
	) {
		this.file = new RecordFile({ name: "usage", version: 1, schema: Entry }, context);
	}

	load(): Promise<void> {
		return this.file.load();
	}

	requestsTo(service: string): number {
		return (this.file.get(service)?.requests ?? 0) + (this.unstored.get(service) ?? 0);
	}

	quotaOf(service: string): Quota | undefined {
		return this.file.get(`${service} quota`)?.quota;
	}

	countRequest(service: string): void {
		this.unstored.set(service, (this.unstored.get(service) ?? 0) + 1);
	}

	/** Only for the vault's holder, since the counts add to what other processes have stored. */
	save(): Promise<void> {
		for (const service of this.unstored.keys())
			this.file.set(service, { requests: this.requestsTo(service) });
		this.unstored.clear();
		return this.file.save();
	}

	countCapture(service: string): void {
		const quota = this.quotaOf(service);
		if (quota) this.setQuota(service, { ...quota, used: quota.used + 1 });
	}

	resetCounts(): void {
		this.unstored.clear();
		for (const [key, entry] of this.file.entries()) {
			if (entry.requests) this.file.delete(key);
		}
	}

	setQuota(service: string, quota: Quota): void {
		this.file.set(`${service} quota`, { quota });
	}

	recentTimes(lane: string): readonly number[] {
		return this.file.get(lane)?.recent ?? [];
	}

	setRecentTimes(lane: string, recent: number[]): void {
		this.file.set(lane, { recent });
		this.onPaceChange();
	}
}
