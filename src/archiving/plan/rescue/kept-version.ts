import { fingerprintOf } from "../../../copies/fingerprint";
import { textOfNote } from "../../../copies/note-text";
import { copyStoreOf } from "../../../copies/store/copy-store";
import { parseArchiveAddress } from "../../../pages/archive-address";
import type { Snapshot } from "../../../providers/provider";
import type { Engine } from "../../../vault/engine";

/** A page's copy in the vault, as evidence of what the page said and when. */
export interface KeptCopy {
	time: number;
	text: string;
}

/** The snapshot at an address, if the address tells its time and belongs to one of the providers. */
export function snapshotAt(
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
export async function loadKeptCopy(engine: Engine, page: string): Promise<KeptCopy | undefined> {
	const store = copyStoreOf(engine);
	await store.load();
	const copy = store.find(page);
	if (!copy) return undefined;
	const time = parseArchiveAddress(copy.snapshot ?? "")?.time ?? Date.parse(copy.saved);
	const text = textOfNote(await engine.ports.notes.read(copy.path).catch(() => ""));
	return Number.isNaN(time) || fingerprintOf(text) === "" ? undefined : { time, text };
}
