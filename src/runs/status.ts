import { DAY } from "../network/time";
import type { Submission } from "../providers/memory";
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
	const today = Math.floor(ports.clock.now() / DAY);
	return providers.all.map(({ service: { id, name } }) => {
		const quota = usage.quotaOf(id);
		const isCurrent = quota && Math.floor(quota.at / DAY) === today;
		const capturesLeft = isCurrent ? Math.max(0, quota.limit - quota.used) : undefined;
		return { provider: id, name, requests: usage.requestsTo(id), capturesLeft };
	});
}

export function pendingSubmissions({ stores }: Engine): Submission[] {
	return stores.memory.queue.values().filter(({ accepted }) => accepted);
}
