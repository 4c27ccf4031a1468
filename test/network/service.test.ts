import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { RANK } from "../../src/network/call";
import { Service } from "../../src/network/service";
import { RedirectLoop } from "../../src/network/service-error";
import { nodeClock } from "../../src/node/node-clock.mts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A service with one request a second, whose host gives the answers in turn and then 200. */
function serviceAnswering(...answers) {
	const sentAt = [];
	const send = async () => {
		sentAt.push(Date.now());
		const answer = answers.shift();
		if (answer instanceof Error) throw answer;
		return { status: 200, headers: {}, body: new Uint8Array(), ...answer };
	};
	const meter = { countRequest() {}, recentTimes: () => [], setRecentTimes() {} };
	const service = new Service("test", "The archive", { http: { send }, clock: nodeClock, meter });
	const lane = service.lane("request", 1, { requests: 60 });
	const call = { signal: new AbortController().signal, rank: RANK.normal, attempts: 1 };
	return {
		async ask() {
			const result = service.send(lane, { url: "https://a.org/" }, call).catch((error) => error);
			await vi.runAllTimersAsync();
			return result;
		},
		gaps: () => sentAt.slice(1).map((time, index) => time - sentAt[index]),
	};
}

test.each([
	"net::ERR_CONTENT_LENGTH_MISMATCH",
	"net::ERR_CONTENT_DECODING_FAILED",
	"net::ERR_RESPONSE_HEADERS_TOO_BIG",
	"cannot decode raw data",
	"Not in GZIP format",
	"UND_ERR_HEADERS_OVERFLOW",
	"HPE_INVALID_CHUNK_SIZE",
])("%s fails one request and holds up no other", async (words) => {
	const { ask, gaps } = serviceAnswering(new Error(words));
	expect(await ask()).toMatchObject({ kind: "transient", message: /cannot be read/ });
	expect(await ask()).toMatchObject({ status: 200 });
	expect(gaps()).toEqual([1000]);
});

test("each redirect after the first costs a turn", async () => {
	const { ask, gaps } = serviceAnswering({ redirects: 1 }, { redirects: 4 });
	for (let turn = 0; turn < 3; turn++) await ask();
	expect(gaps()).toEqual([1000, 4000]);
});

test("a loop that the host followed to its end is paid for in full", async () => {
	const { ask, gaps } = serviceAnswering(new Error("net::ERR_TOO_MANY_REDIRECTS"));
	expect(await ask()).toBeInstanceOf(RedirectLoop);
	await ask();
	expect(gaps()).toEqual([20_000]);
});

test("a refused connection halves the pace", async () => {
	const { ask, gaps } = serviceAnswering({}, new Error("net::ERR_CONNECTION_REFUSED"));
	for (let turn = 0; turn < 3; turn++) await ask();
	expect(gaps()).toEqual([1000, 4000, 2000]);
});
