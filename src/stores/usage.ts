import * as v from "valibot";
import type { Meter, Quota } from "../network/meter";
import { RecordFile } from "./record-file";
import type { StoreContext } from "./store-context";

/**
 * Each has one of these. The keys are like `wayback`, `wayback quota` and, for a lane, `wayback save`.
 * A device counts its requests under a key like `wayback@device`, so that the counts add up.
 */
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
		private readonly context: StoreContext,
		/** Called for a change that the next process needs in order to stay within a limit. */
		private readonly onPaceChange: () => void,
	) {
		this.file = new RecordFile({ name: "usage", version: 1, schema: Entry }, context);
	}

	load(): Promise<void> {
		return this.file.load();
	}

	requestsTo(service: string): number {
		return this.file
			.entries()
			.filter(([key]) => key.split("@")[0] === service)
			.reduce((sum, [, { requests = 0 }]) => sum + requests, this.unstored.get(service) ?? 0);
	}

	quotaOf(service: string): Quota | undefined {
		return this.file.get(`${service} quota`)?.quota;
	}

	countRequest(service: string): void {
		this.unstored.set(service, (this.unstored.get(service) ?? 0) + 1);
	}

	/** Only for the vault's holder, since the counts add to what other processes have stored. */
	save(): Promise<void> {
		this.addUpCounts();
		return this.file.save();
	}

	flush(): Promise<void> {
		this.addUpCounts();
		return this.file.flush();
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

	private addUpCounts(): void {
		const { device } = this.context;
		for (const [service, requests] of this.unstored) {
			const key = device === undefined ? service : `${service}@${device}`;
			this.file.set(key, { requests: (this.file.get(key)?.requests ?? 0) + requests });
		}
		this.unstored.clear();
	}
}
