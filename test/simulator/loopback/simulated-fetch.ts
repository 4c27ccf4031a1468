import type { Reply, WireRequest } from "../network/exchange";
import { nodeError } from "../network/failures";
import { MOST_REDIRECTS, nextHop, withoutFragment } from "../network/redirects";
import type { Connection } from "./connection";
import type { ProcessClock } from "./process-clock";

/** Node's `fetch` gives up on a silent server after this long. */
const HEADERS_TIMEOUT = 300_000;

const STATUSES_WITHOUT_BODY = new Set([204, 205, 304]);

/** A `fetch` that behaves like Node's and asks the simulator. */
export function simulatedFetch(connection: Connection, clock: ProcessClock): typeof fetch {
	function wait(milliseconds: number, signal?: AbortSignal | null): Promise<void> {
		return new Promise((resolve, reject) => {
			signal?.throwIfAborted();
			const abort = () => {
				clock.remove(timer);
				reject(signal?.reason);
			};
			const timer = clock.add(milliseconds, () => {
				signal?.removeEventListener("abort", abort);
				resolve();
			});
			signal?.addEventListener("abort", abort, { once: true });
		});
	}

	async function exchange(request: WireRequest, signal?: AbortSignal | null): Promise<Reply> {
		signal?.throwIfAborted();
		const { time, delivery } = await connection.ask({ time: clock.now(), request });
		clock.catchUp(time);
		const hangs = "failure" in delivery && delivery.failure === "hang";
		await wait(hangs ? HEADERS_TIMEOUT : delivery.delayMs, signal);
		if ("failure" in delivery) throw nodeError(delivery.failure, request.url);
		return delivery;
	}

	return async (input, options = {}) => {
		// Node's own `Request` checks the arguments and sets the default content type.
		const original = new Request(input, { ...options, signal: null });
		const signal = options.signal ?? (input instanceof Request ? input.signal : undefined);
		let request: WireRequest = {
			method: original.method,
			url: withoutFragment(original.url),
			headers: { accept: "*/*", "user-agent": "node", ...Object.fromEntries(original.headers) },
			body: original.body ? await original.text() : undefined,
		};
		for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
			const reply = await exchange(request, signal);
			const next = original.redirect === "manual" ? undefined : nextHop(request, reply);
			if (!next) return toResponse(request, reply);
			if (original.redirect === "error") {
				throw new TypeError("fetch failed", { cause: new Error("unexpected redirect") });
			}
			request = new URL(next.url).origin === new URL(request.url).origin ? next : anonymous(next);
		}
		throw nodeError("too-many-redirects", original.url);
	};
}

function anonymous(request: WireRequest): WireRequest {
	const headers = { ...request.headers };
	delete headers.authorization;
	delete headers.cookie;
	return { ...request, headers };
}

function toResponse(request: WireRequest, { status, headers, body }: Reply): Response {
	const hasBody = request.method !== "HEAD" && !STATUSES_WITHOUT_BODY.has(status);
	// The constructor refuses a status such as 999, which a server can send all the same.
	const response = new Response(hasBody ? body : null, { status: Math.min(status, 599), headers });
	return Object.defineProperties(response, {
		status: { value: status },
		url: { value: request.url },
		redirected: { value: request.redirected ?? false },
	});
}
