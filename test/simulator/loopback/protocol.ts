import type { Readable } from "node:stream";
import type { Delivery, WireRequest } from "../network/exchange";

export const ORIGIN_VARIABLE = "EVERLINK_SIMULATOR_ORIGIN";
export const TIME_SCALE_VARIABLE = "EVERLINK_SIMULATOR_TIME_SCALE";
export const SEED_VARIABLE = "EVERLINK_SIMULATOR_SEED";

/** Takes a `Question` as JSON, and answers at once with an encoded `Delivery`. */
export const EXCHANGE_PATH = "/exchange";

/** Stays open while the child lives. The request's body is the time at which the child ended. */
export const CLOCK_PATH = "/clock";

/** The simulator's time, on every reply. */
export const TIME_HEADER = "x-simulator-time";

export interface Question {
	time: number;
	request: WireRequest;
}

/** One line of JSON, then the bytes of the body. */
export function encodeDelivery(delivery: Delivery): Buffer {
	const head = Buffer.from(`${JSON.stringify({ ...delivery, body: undefined })}\n`);
	return "body" in delivery ? Buffer.concat([head, delivery.body]) : head;
}

export function decodeDelivery(bytes: Buffer): Delivery {
	const lineEnd = bytes.indexOf("\n");
	return { ...JSON.parse(bytes.toString("utf8", 0, lineEnd)), body: bytes.subarray(lineEnd + 1) };
}

export function readAll(stream: Readable): Promise<Buffer> {
	return new Promise((resolve, reject) => {
		const chunks: Buffer[] = [];
		stream.on("data", (chunk: Buffer) => chunks.push(chunk));
		stream.on("end", () => resolve(Buffer.concat(chunks)));
		stream.on("error", reject);
	});
}
