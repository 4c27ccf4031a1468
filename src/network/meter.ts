/** What is left of a service's daily allowance, as last heard. */
export interface Quota {
	used: number;
	limit: number;
	at: number;
}

/** Records our use of each service. A stored meter lets a new process keep the pace of the last. */
export interface Meter {
	countRequest(service: string): void;
	/** Keeps the quota current between two reports. */
	countCapture(service: string): void;
	setQuota(service: string, quota: Quota): void;
	/** When a lane's latest requests were made, oldest first. */
	recentTimes(lane: string): readonly number[];
	setRecentTimes(lane: string, times: number[]): void;
}
