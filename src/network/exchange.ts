import { abortable } from "../common/time";
import type { Clock, Http, HttpRequest, HttpResponse } from "../ports";

/**
 * One request with a time limit. Resolves with `undefined` when the limit passes; the request may
 * still take effect then, since Obsidian cannot call one back. With `limitsSilence`, each piece of
 * the reply starts the limit anew, until `longest` has passed in all.
 */
export function exchange(
	{ http, clock }: { http: Http; clock: Clock },
	request: HttpRequest,
	timeout: number,
	signal: AbortSignal,
	{ limitsSilence = false, longest = Infinity } = {},
): Promise<HttpResponse | undefined> {
	return abortable<HttpResponse | undefined>(signal, (resolve, reject) => {
		const unwanted = new AbortController();
		const endsAt = clock.now() + longest;
		let open = true;
		const startTimer = (): (() => void) => clock.after(timeout, () => resolve(undefined));
		let cancelTimer = startTimer();
		const onProgress = (): void => {
			request.onProgress?.();
			if (!limitsSilence || unwanted.signal.aborted || clock.now() > endsAt) return;
			cancelTimer();
			cancelTimer = startTimer();
		};
		http
			.send({ ...request, signal: unwanted.signal, onProgress })
			.finally(() => (open = false))
			.then(resolve, reject);
		return () => {
			cancelTimer();
			if (open) unwanted.abort();
		};
	});
}
