import type { Submission } from "../chain/snapshot-store";
import { dayNumber } from "../common/time";
import type { Engine } from "./engine";

export interface ServiceUse {
	provider: string;
	name: string;
	requests: number;
	/** As the service last reported it today. */
	capturesLeft?: number;
}

/** From the stores as they are loaded; asks no service. */
export function serviceUse({ providers, stores: { usage }, ports }: Engine): ServiceUse[] {
	const today = dayNumber(ports.clock.now());
	return providers.all.map(({ service: { id, name } }) => {
		const quota = usage.quotaOf(id);
		const isCurrent = quota && dayNumber(quota.at) === today;
		const capturesLeft = isCurrent ? Math.max(0, quota.limit - quota.used) : undefined;
		return { provider: id, name, requests: usage.requestsTo(id), capturesLeft };
	});
}

export function isUsed({ requests, capturesLeft }: ServiceUse): boolean {
	return requests > 0 || capturesLeft !== undefined;
}

export function pendingSubmissions({ stores }: Engine): Submission[] {
	return stores.snapshots.queue.values().filter(({ accepted }) => accepted);
}

export async function loadPendingSubmissions(engine: Engine): Promise<Submission[]> {
	await engine.stores.snapshots.queue.load();
	return pendingSubmissions(engine);
}

/** Rejects with `VaultBusyError` if another process has the vault. Unlike taking the lock, it does not wait. */
export function refuseIfLocked({ stores }: Engine): Promise<void> {
	return stores.throwIfBusy();
}

export function resetRequestCounts({ stores }: Engine): Promise<void> {
	return stores.holding(() => stores.usage.resetCounts());
}

/** Stores the counts of requests after work that needed no lock, unless another process has the vault. */
export function saveRequestCounts({ stores }: Engine): Promise<void> {
	return stores.saveCountsIfFree();
}
