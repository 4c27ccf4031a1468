import { abortable, SECOND, throwIfAborted } from "../common/time";
import type { Clock, Http, HttpRequest, HttpResponse } from "../ports";
import { NoAnswer } from "./service-error";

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

/** The same, but it rejects with `NoAnswer` when the limit passes. */
export async function replyWithin(
	network: { http: Http; clock: Clock },
	request: HttpRequest,
	timeout: number,
	signal: AbortSignal,
): Promise<HttpResponse> {
	const response = await exchange(network, request, timeout, signal);
	if (!response) throw new NoAnswer(`no answer in ${timeout / SECOND} s`);
	return response;
}

/** For a request whose failure only means that nothing is known. Being stopped still rejects. */
export function unlessFailed<T>(signal: AbortSignal, asked: Promise<T>): Promise<T | undefined> {
	return asked.catch(() => {
		throwIfAborted(signal);
		return undefined;
	});
}
