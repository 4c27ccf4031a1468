import { parseArchiveAddress } from "../../pages/archive-address";
import type { Files } from "../../ports";
import type { Copy } from "../../vault/files/copy-index";

/** When the page looked as its copy shows it. `undefined` when the copy's properties do not tell. */
export function timeOfCopy({ snapshot = "", saved }: Copy): number | undefined {
	const time = parseArchiveAddress(snapshot)?.time ?? Date.parse(saved);
	return Number.isNaN(time) ? undefined : time;
}

/** A copy's Markdown, if it can be read. It comes from `Files`, because `Notes` may refuse a copy. */
export async function readCopy(files: Files, { path }: Copy): Promise<string | undefined> {
	const bytes = await files.read(path).catch(() => undefined);
	return bytes && new TextDecoder().decode(bytes);
}
