import type { Storage } from "../ports";

const spareOf = (name: string): string => `${name}.new`;

/**
 * Obsidian cannot rename onto an existing file, so there is a moment with only the spare. The old
 * file goes only once the spare is whole, and `readReplaced` looks for the spare.
 */
export async function replaceFile(storage: Storage, name: string, text: string): Promise<void> {
	const spare = spareOf(name);
	if ((await storage.size(name)) === undefined && (await storage.size(spare)) !== undefined) {
		// The spare is the only copy, and must not be what is overwritten.
		await storage.rename(spare, name);
	}
	await storage.write(spare, text);
	await storage.remove(name);
	await storage.rename(spare, name);
}

export async function readReplaced(
	storage: Storage,
	name: string,
): Promise<{ bytes: Uint8Array; isSpare: boolean } | undefined> {
	const main = await storage.read(name);
	const bytes = main ?? (await storage.read(spareOf(name)));
	return bytes && { bytes, isSpare: main === undefined };
}
