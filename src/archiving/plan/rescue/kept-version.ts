import { fingerprintOf } from "../../../copies/fingerprint";
import { textOfNote } from "../../../copies/note-text";
import { readCopy, timeOfCopy } from "../../../copies/store/read-copy";
import { parseArchiveAddress } from "../../../pages/archive-address";
import type { Snapshot } from "../../../providers/provider";
import type { Engine } from "../../../vault/engine";

/** A page's copy in the vault, as evidence of what the page said and when. */
export interface KeptCopy {
	time: number;
	text: string;
}

/**
 * The snapshot at an address, if the address tells its time and belongs to one of the providers. The
 * address goes into a note, so it keeps the fragment and the form that `snapshotAt` drops for a download.
 */
export function snapshotAsWritten(
	{ providers }: Engine,
	page: string,
	address: string | undefined,
): Snapshot | undefined {
	if (address === undefined) return undefined;
	const { archive, time } = parseArchiveAddress(address) ?? {};
	if (archive === undefined || time === undefined || !providers.find(archive)) return undefined;
	return { provider: archive, page, time, address };
}

/** `undefined` when the page has no copy, or one with too little text to tell by. */
export async function loadKeptCopy(
	{ copies, ports }: Engine,
	page: string,
): Promise<KeptCopy | undefined> {
	await copies.load();
	const copy = copies.find(page);
	if (!copy) return undefined;
	const time = timeOfCopy(copy);
	const text = textOfNote((await readCopy(ports.files, copy)) ?? "");
	return time === undefined || fingerprintOf(text) === "" ? undefined : { time, text };
}
