import type { Clock, Http, HttpRequest } from "../../../src/ports";

/** Node's half of the ports that the page borrows. Each answer also tells the page the time. */
export function createBridge(http: Http | undefined, clock: Clock) {
	const cancels = new Map<number, () => void>();
	return {
		async send(request: HttpRequest) {
			try {
				if (!http) throw new Error("net::ERR_INTERNET_DISCONNECTED");
				const { status, headers, body } = await http.send(request);
				return { now: clock.now(), response: { status, headers, body: new Uint8Array(body) } };
			} catch (error) {
				return { now: clock.now(), failure: error instanceof Error ? error.message : `${error}` };
			}
		},
		wait: (id: number, milliseconds: number) =>
			new Promise<number>((resolve) => {
				const cancel = clock.after(milliseconds, () => {
					cancels.delete(id);
					resolve(clock.now());
				});
				cancels.set(id, cancel);
			}),
		cancel(id: number) {
			cancels.get(id)?.();
			cancels.delete(id);
		},
		cancelAll() {
			for (const cancel of cancels.values()) cancel();
		},
	};
}

export type Bridge = ReturnType<typeof createBridge>;
