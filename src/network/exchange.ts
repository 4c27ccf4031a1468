import { abortable } from "../common/time";
import type { Clock, Http, HttpRequest, HttpResponse } from "../ports";

/**
 * One request with a time limit. Resolves with `undefined` when the limit passes; the request may
 * still take effect then, since Obsidian cannot call one back.
 */
export function exchange(
	{ http, clock }: { http: Http; clock: Clock },
	request: HttpRequest,
	timeout: number,
	signal: AbortSignal,
): Promise<HttpResponse | undefined> {
	return abortable<HttpResponse | undefined>(signal, (resolve, reject) => {
		const unwanted = new AbortController();
		let open = true;
		const cancelTimer = clock.after(timeout, () => resolve(undefined));
		http
			.send({ ...request, signal: unwanted.signal })
			.finally(() => (open = false))
			.then(resolve, reject);
		return () => {
			cancelTimer();
			if (open) unwanted.abort();
		};
	});
}
