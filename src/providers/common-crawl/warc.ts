import { MEGABYTE } from "../../common/sizes";
import type { Content } from "../provider";

/** Far above the 5 MiB at which Common Crawl cuts a page. */
const LARGEST_RECORD = 64 * MEGABYTE;
const LONGEST_HEADERS = 256 * 1024;

async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
	let size = 0;
	const limit = new TransformStream<Uint8Array, Uint8Array>({
		transform(chunk, controller) {
			if ((size += chunk.length) > LARGEST_RECORD) throw new Error("it unpacks to more than 64 MB");
			controller.enqueue(chunk);
		},
	});
	const packed = new Response(new Uint8Array(bytes)).body;
	return new Uint8Array(
		await new Response(
			packed?.pipeThrough(new DecompressionStream("gzip")).pipeThrough(limit),
		).arrayBuffer(),
	);
}

function headerIn(block: string, name: string): string | undefined {
	return new RegExp(`^${name}: *(.*)$`, "im").exec(block)?.[1]?.trim();
}

/**
 * One gzip member: the record's own headers, the HTTP headers, and the body. The oldest crawls are
 * ARC, where the first is a single line that ends in the length.
 */
export async function readRecord(member: Uint8Array): Promise<Content> {
	const bytes = await gunzip(member);
	// One character per byte, so that offsets carry over.
	const text = new TextDecoder("latin1").decode(bytes.subarray(0, LONGEST_HEADERS));
	const httpStart = text.search(/\nHTTP\/\d/) + 1;
	const blank = /\r?\n\r?\n/.exec(text.slice(httpStart));
	const own = text.slice(0, httpStart);
	const length = Number(headerIn(own, "Content-Length") ?? / (\d+)\n$/.exec(own.slice(-20))?.[1]);
	if (httpStart === 0 || !blank || !(httpStart + length <= bytes.length))
		throw new Error("it is no whole WARC record");

	const http = text.slice(httpStart, httpStart + blank.index);
	const body = bytes.subarray(httpStart + blank.index + blank[0].length, httpStart + length);
	const isPacked =
		headerIn(http, "Content-Encoding") === "gzip" && body[0] === 0x1f && body[1] === 0x8b;
	const time = Date.parse(headerIn(own, "WARC-Date") ?? "");
	return {
		bytes: isPacked ? await gunzip(body) : body,
		contentType: headerIn(http, "Content-Type"),
		time: Number.isNaN(time) ? undefined : time,
		isTruncated: headerIn(own, "WARC-Truncated") !== undefined,
	};
}
