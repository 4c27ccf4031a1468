import { snapshotJson } from "../../providers/snapshot-json";
import { listSnapshots } from "../../urls/list-snapshots";
import type { UrlTools } from "../../urls/url-tools";
import { ArchiveError, type ErrorKind, UnsupportedError } from "../errors";
import { kindOf } from "../public-errors";
import type { Snapshot, SnapshotsResult } from "../types";
import { type Layered, periodOf } from "./call-options";

export async function list(
	tools: UrlTools,
	url: string | URL,
	given: Layered,
	onFailure?: (error: unknown) => void,
): Promise<SnapshotsResult> {
	const result = await listSnapshots(tools, [...tools.providers.all], String(url), {
		...given,
		from: periodOf(given.from, given)?.from,
		to: periodOf(given.to, given)?.to,
		cacheAge: given.cache === false ? 0 : given.cacheAge,
		onFailure,
	});
	for (const { provider, reason } of result.errors) given.log?.(`${provider}: ${reason}`);
	given.log?.(`Snapshots of ${String(url)}: ${result.snapshots.length}`);
	return { ...result, snapshots: result.snapshots.map(snapshotJson) };
}

/** When no provider answered, the error has the kind of the first one that tried and failed. */
export async function listOrThrow(
	tools: UrlTools,
	url: string | URL,
	given: Layered,
): Promise<Snapshot[]> {
	const kinds: ErrorKind[] = [];
	const result = await list(tools, url, given, (error) => kinds.push(kindOf(error)));
	if (result.success) return result.snapshots;
	const message = [...result.errors, ...result.unsupported]
		.map(({ provider, reason }) => `${provider}: ${reason}`)
		.join(" ");
	const kind = kinds.find((each) => each !== "unsupported");
	throw kind
		? new ArchiveError(message, { kind })
		: new UnsupportedError(message || "The client has no providers.");
}
