import type { Snapshot } from "./provider";

/** A snapshot as the CLI prints it and the library returns it. */
export interface SnapshotJson {
	provider: string;
	url: string;
	timestamp: string;
	snapshot: string;
	meta: Record<string, string | number>;
}

export function snapshotJson({ provider, page, time, address, meta = {} }: Snapshot): SnapshotJson {
	return {
		provider,
		url: page,
		timestamp: new Date(time).toISOString().replace(".000", ""),
		snapshot: address,
		meta,
	};
}
