import type { Call } from "../../network/call";
import { retrying } from "../../network/retry";
import { ServiceError } from "../../network/service-error";
import { parseArchiveAddress } from "../../pages/archive-address";
import type { HttpResponse } from "../../ports";
import { isStillPacked } from "../../providers/content";
import type { Provider, Snapshot } from "../../providers/provider";
import { TooLarge } from "./download";

/** These keep their own rendering of a page, whose links and images lead into the archive. */
const RENDERING_ARCHIVES = ["archiveToday", "megalodon"];

/** The snapshot that an archive link points at. `undefined` when it names no single one, as Wayback's calendar does. */
export function snapshotAt(link: string, page: string): Snapshot | undefined {
	const named = parseArchiveAddress(link);
	if (!named || (named.page !== undefined && named.time === undefined)) return undefined;
	let address = link.replace(/#.*/, "").replace(/^http:/i, "https:");
	if (named.archive === "wayback") {
		const stamp = /^https:\/\/[^/]+\/(?:web\/)?(\d{14})/i.exec(address)?.[1];
		if (stamp === undefined || named.page === undefined) return undefined;
		address = `https://web.archive.org/web/${stamp}/${named.page}`;
	}
	return { provider: named.archive, page, time: named.time ?? 0, address };
}

/** A snapshot's body, as the reply that the site gave then. */
export async function loadSnapshot(
	provider: Provider,
	snapshot: Snapshot,
	limit: number,
	call: Call,
): Promise<HttpResponse> {
	const { name, network } = provider.service;
	const { address, page, meta } = snapshot;
	const download = { packedSize: Number(meta?.length), enoughBytes: limit + 1 };
	// A host that cannot stop a download may still be busy with the first try.
	const attempts = network.http.largestSafeBody === undefined ? call.attempts : 1;
	const content = await retrying(network.clock, { ...call, attempts, download }, async (next) =>
		provider.download?.(snapshot, "id", next),
	);
	if (!content) throw new ServiceError("unsupported", `${name} does not offer downloads.`);
	if (content.bytes.length > limit) throw new TooLarge(limit);
	if (content.isTruncated) throw new ServiceError("refused", `${name} kept only the start of it.`);
	if (isStillPacked(content, page))
		throw new ServiceError("refused", `${name} serves it in a form that cannot be read.`);
	const original = parseArchiveAddress(address)?.page ?? page;
	return {
		status: 200,
		headers: content.contentType ? { "content-type": content.contentType } : {},
		body: content.bytes,
		finalUrl: RENDERING_ARCHIVES.includes(snapshot.provider) ? address : original,
	};
}

/** What the same archive holds of another address from about the snapshot's time, such as one of its images. */
export async function loadNear(
	provider: Provider,
	{ time }: Snapshot,
	url: string,
	limit: number,
	call: Call,
): Promise<HttpResponse> {
	const { name, network } = provider.service;
	const found = await retrying(network.clock, call, async (next) =>
		provider.find?.(url, { near: time }, next),
	);
	if (!found) throw new ServiceError("none", `${name} has no snapshot of where it leads.`);
	return loadSnapshot(provider, found, limit, call);
}
