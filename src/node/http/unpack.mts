import { pipeline, type Transform } from "node:stream";
import {
	constants,
	createBrotliDecompress,
	createGunzip,
	createInflate,
	createInflateRaw,
} from "node:zlib";

/**
 * Where the dispatcher moves `Content-Encoding`. Left to itself, `fetch` would fail on a plain body
 * with a gzip label, and would take a packed body that is cut short for a whole one.
 */
export const ENCODING_HEADER = "x-everlink-content-encoding";

export type Chunks = AsyncIterable<Uint8Array>;

function decoderFor(encoding: string, start: Uint8Array, mayBeCut: boolean): Transform | undefined {
	const [first = 0, second = 0x8b] = start;
	const options = mayBeCut ? { finishFlush: constants.Z_SYNC_FLUSH } : {};
	if (encoding.endsWith("gzip"))
		return first === 0x1f && second === 0x8b ? createGunzip(options) : undefined;
	// Some servers leave out the zlib header, whose first byte ends in 8.
	if (encoding === "deflate") return (first % 16 === 8 ? createInflate : createInflateRaw)(options);
	if (encoding !== "br") return undefined;
	return createBrotliDecompress(mayBeCut ? { finishFlush: constants.BROTLI_OPERATION_FLUSH } : {});
}

async function* decode(chunks: Chunks, encoding: string, mayBeCut: boolean): Chunks {
	const rest = chunks[Symbol.asyncIterator]();
	const first = await rest.next();
	if (first.done) return;
	const start = first.value;
	async function* whole(): Chunks {
		yield start;
		yield* { [Symbol.asyncIterator]: () => rest };
	}
	const decoder = decoderFor(encoding, start, mayBeCut);
	// An error reaches the reader through the decoder.
	yield* decoder ? pipeline(whole(), decoder, () => undefined) : whole();
}

const MOST_ENCODINGS = 3;

/** Undoes the encodings that a header lists. One that is unknown or wrongly named is left alone. */
export function unpack(chunks: Chunks, header: string | null, mayBeCut: boolean): Chunks {
	return (header?.toLowerCase().split(",") ?? [])
		.slice(-MOST_ENCODINGS)
		.reduceRight((packed, encoding) => decode(packed, encoding.trim(), mayBeCut), chunks);
}
