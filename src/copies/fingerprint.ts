import { hashOf } from "../common/ids";

/** A sample of a text's shingles, as their hashes. The text cannot be read from it. */
export type Fingerprint = string;

const SAMPLE_SIZE = 128;
/** A 32-bit hash in base 36. */
const HASH_LENGTH = 7;
/** A shingle is a run of this many words. */
const SHINGLE_WORDS = 4;
/** With fewer words, one edited sentence would look like another page. */
const FEWEST_WORDS = 30;

/** How much of a word a token is, in sixths. Scripts without spaces are read one character at a time. */
const WEIGHT = { word: 6, ideograph: 3, letter: 2 };
const UNSPACED =
	"\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}";
const TOKEN = `(\\p{sc=Han})|([${UNSPACED}]\\p{M}*)|(?:(?![\\p{sc=Han}${UNSPACED}])[\\p{L}\\p{N}\\p{M}])+`;
/** Compiled at its first use, which keeps it out of the plugin's start. */
let tokenPattern: RegExp | undefined;

interface Token {
	hash: number;
	weight: number;
}

/** Case, punctuation and invisible characters make no difference. */
function tokensOf(text: string): Token[] {
	const plain = text
		.replace(/\p{Cf}/gu, "")
		.normalize("NFKC")
		.toLowerCase();
	tokenPattern ??= new RegExp(TOKEN, "gu");
	return Array.from(plain.matchAll(tokenPattern), ([token, ideograph, letter]) => ({
		hash: hashOf(token),
		weight: ideograph ? WEIGHT.ideograph : letter ? WEIGHT.letter : WEIGHT.word,
	}));
}

/** Stored fingerprints depend on all that shapes a shingle. */
function shinglesOf(tokens: Token[]): number[] {
	const shingles: number[] = [];
	for (let start = 0; start < tokens.length; start++) {
		let [hash, missing] = [0, SHINGLE_WORDS * WEIGHT.word];
		for (let index = start; missing > 0; index++) {
			const token = tokens[index];
			if (!token) return shingles;
			hash = Math.imul(hash ^ token.hash, 0x85ebca6b);
			hash ^= hash >>> 15;
			missing -= token.weight;
		}
		shingles.push(hash >>> 0);
	}
	return shingles;
}

/**
 * The shingles with the lowest hashes, which are a fair sample. None crosses the end of a line, so
 * what is later put between two paragraphs breaks none. It is empty when there is too little text.
 */
export function fingerprintOf(text: string): Fingerprint {
	const lines = text
		.split("\n")
		.map(tokensOf)
		.map((tokens) => ({ tokens, shingles: shinglesOf(tokens) }))
		.filter(({ shingles }) => shingles.length > 0);
	const weight = lines.flatMap(({ tokens }) => tokens).reduce((sum, each) => sum + each.weight, 0);
	if (weight < FEWEST_WORDS * WEIGHT.word) return "";
	const hashes = Uint32Array.from(new Set(lines.flatMap(({ shingles }) => shingles))).sort();
	return Array.from(hashes.subarray(0, SAMPLE_SIZE), (hash) =>
		hash.toString(36).padStart(HASH_LENGTH, "0"),
	).join("");
}

/** The share of the fingerprinted text, from 0 to 1, that is anywhere in the later text. */
export function keptShare(fingerprint: Fingerprint, laterText: string): number {
	const later = new Set(shinglesOf(tokensOf(laterText)));
	let found = 0;
	for (let start = 0; start < fingerprint.length; start += HASH_LENGTH)
		if (later.has(parseInt(fingerprint.slice(start, start + HASH_LENGTH), 36))) found++;
	return found === 0 ? 0 : (found * HASH_LENGTH) / fingerprint.length;
}
