import type { Clock, Http, HttpRequest, HttpResponse } from "../../../src/ports";
import type { Delivery, WireRequest } from "./exchange";
import { electronError, nodeError, type FailureName } from "./failures";
import { MOST_REDIRECTS, nextHop, withoutFragment } from "./redirects";

export interface HttpOptions {
	/** Adds `finalUrl` to responses, as the CLI can and Obsidian cannot. */
	revealFinalUrl?: boolean;
	/** Whose error messages to imitate. The default is Electron's. */
	errors?: "electron" | "node";
}

/** Like Obsidian's `requestUrl`: no abort, no timeout, and every header follows a redirect. */
export class SimulatedHttp implements Http {
	constructor(
		private readonly clock: Clock,
		private readonly exchange: (request: WireRequest) => Delivery,
		private readonly options: HttpOptions,
	) {}

	async send({ url, method = "GET", headers = {}, body }: HttpRequest): Promise<HttpResponse> {
		const lowerCased = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]);
		let request: WireRequest = {
			method,
			url: withoutFragment(url),
			headers: Object.fromEntries(lowerCased),
			body,
		};
		for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
			const delivery = this.exchange(request);
			if ("failure" in delivery && delivery.failure === "hang") return new Promise(() => {});
			await new Promise<void>((resolve) => this.clock.after(delivery.delayMs, resolve));
			if ("failure" in delivery) throw this.error(delivery.failure, request.url);

			const next = nextHop(request, delivery);
			if (!next) {
				const response = {
					status: delivery.status,
					headers: delivery.headers,
					body: delivery.body,
				};
				return this.options.revealFinalUrl ? { ...response, finalUrl: request.url } : response;
			}
			request = next;
		}
		throw this.error("too-many-redirects", url);
	}

	private error(failure: FailureName, url: string): Error {
		return this.options.errors === "node" ? nodeError(failure, url) : electronError(failure);
	}
}
