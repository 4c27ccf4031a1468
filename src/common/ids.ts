/** The 32-bit FNV-1a hash. Stored fingerprints and the names of files depend on it. */
export function hashOf(text: string): number {
	let hash = 0x811c9dc5;
	for (let index = 0; index < text.length; index++)
		hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
	return hash;
}

/** Eight hexadecimal digits that stand for a text. Two texts may share them. */
export function shortName(text: string): string {
	return (hashOf(text) >>> 0).toString(16).padStart(8, "0");
}

export function newId(now: number): string {
	return `${now.toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
}
