import { MEGABYTE } from "../../common/sizes";
import { SECOND } from "../../common/time";
import type { HttpRequest } from "../../ports";
import { type Chunks, ENCODING_HEADER, unpack } from "./unpack.mts";

/** Up to here, reading an unwanted rest costs less than the new connection that hanging up takes. */
const DRAIN_BYTES = 512 * 1024;
const DRAIN_TIME = 2 * SECOND;
/** What stays in memory of a body that goes to a sink. An archive's own error pages fit in it. */
const KEPT_BYTES = MEGABYTE;

type Reader = ReadableStreamDefaultReader<Uint8Array>;

async function* chunksOf(reader: Reader, onProgress?: () => void): Chunks {
	for (let next = await reader.read(); !next.done; next = await reader.read()) {
		onProgress?.();
		yield next.value;
	}
}

/** Reads a short rest to its end, which keeps the connection open, and hangs up on any other. */
async function drain(reader: Reader, { headers }: Response): Promise<void> {
	if (Number(headers.get("content-length")) > DRAIN_BYTES) return;
	const timer = setTimeout(() => void reader.cancel().catch(() => undefined), DRAIN_TIME);
	let size = 0;
	try {
		for await (const chunk of chunksOf(reader)) if ((size += chunk.length) > DRAIN_BYTES) break;
	} catch {
		// Nobody wanted this part of the body.
	} finally {
		clearTimeout(timer);
	}
}

/** The unpacked body, or its start if the request has `enoughBytes` or a large body went to its sink. */
export async function readBody(
	response: Response,
	{
		enoughBytes = Infinity,
		sink,
		onProgress,
	}: Pick<HttpRequest, "enoughBytes" | "sink" | "onProgress">,
): Promise<Uint8Array> {
	sink?.clear();
	const reader = response.body?.getReader() as Reader | undefined;
	if (!reader) return new Uint8Array();
	const encoding = response.headers.get(ENCODING_HEADER);
	// A packed stream may end early only where no more than its start was asked for.
	const mayBeCut = response.status === 206 || enoughBytes <= KEPT_BYTES;
	const chunks = unpack(chunksOf(reader, onProgress), encoding, mayBeCut);
	const kept: Uint8Array[] = [];
	let size = 0;
	try {
		for await (const chunk of enoughBytes > 0 ? chunks : []) {
			if (sink && size > KEPT_BYTES) sink.write(chunk);
			else {
				kept.push(chunk);
				if (sink && size + chunk.length > KEPT_BYTES) for (const each of kept) sink.write(each);
			}
			if ((size += chunk.length) >= enoughBytes) break;
		}
		if (size >= enoughBytes) await drain(reader, response);
	} finally {
		await reader.cancel().catch(() => undefined);
	}
	return new Uint8Array(Buffer.concat(kept));
}
