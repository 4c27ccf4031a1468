const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/i;
const WORD = /^[A-Z]?[a-z]{3,}$/;
/** A run of random characters this long is a token, whatever words stand beside it. */
const LONG_RUN = 20;

/** Tells a key that a machine drew from a title, a date, a number or a name in camel case. */
export function isRandomToken(encoded: string, shortest: number): boolean {
	const text = encoded.replace(/%(2B|2F|3A|3D)/gi, "_");
	if (text.length < shortest || !/^[\w.~=+/: -]+$/.test(text) || text.includes("://")) return false;
	if (UUID.test(text)) return !text.startsWith("/");
	const parts = text.split(/[^a-z\d]/i);
	const random = parts.filter(isRandomRun).map(({ length }) => length);
	if (random.some((length) => length >= LONG_RUN)) return true;
	const isTitle = parts.filter((part) => WORD.test(part)).length >= 2;
	return !isTitle && random.reduce((sum, length) => sum + length, 0) >= text.length / 2;
}

function isRandomRun(run: string): boolean {
	if (run.length < 6 || !/[a-z]/i.test(run)) return false;
	const isMixed = /\d/.test(run) || /[a-z][A-Z]/.test(run);
	if (!isMixed) return run.length >= LONG_RUN && /[^aeiou]{6}/i.test(run);
	// A name has one number in it at most, or two if capitals mark its words: `s3ListObjectsV2`.
	const numbers = run.match(/\d+/g)?.length ?? 0;
	if (numbers > (/[A-Z]/.test(run) ? 2 : 1)) return true;
	// What can be pronounced is taken for a word. Hexadecimal digits only spell one by chance.
	const words = (run.match(/[A-Z]?[a-z]{3,}/g) ?? []).filter(
		(word) => /[aeiouy]/i.test(word) && !/[^aeiouy]{5}/i.test(word),
	);
	return /^[\da-f]+$/.test(run) || words.join("").length < run.length * 0.55;
}
