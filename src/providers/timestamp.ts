/** Unix milliseconds as the archives' `yyyyMMddHHmmss`, in UTC. */
export function toTimestamp(time: number): string {
	return new Date(time).toISOString().slice(0, 19).replace(/\D/g, "");
}

/** `undefined` unless it is 14 digits and a real moment. Indexes do hold a month 00. */
export function fromTimestamp(timestamp: string): number | undefined {
	if (!/^\d{14}$/.test(timestamp)) return undefined;
	const time = Date.parse(timestamp.replace(/(....)(..)(..)(..)(..)(..)/, "$1-$2-$3T$4:$5:$6Z"));
	return !Number.isNaN(time) && toTimestamp(time) === timestamp ? time : undefined;
}
