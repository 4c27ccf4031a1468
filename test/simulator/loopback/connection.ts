import { once } from "node:events";
import { Agent, request as httpRequest, type IncomingMessage } from "node:http";
import type { Delivery } from "../network/exchange";
import * as protocol from "./protocol";

/** The child's side of the loopback. */
export class Connection {
	/** One socket keeps requests in the order they were made, so that a seed repeats a run. */
	private readonly agent = new Agent({ keepAlive: true, maxSockets: 1 });

	constructor(private readonly origin: string) {}

	/** `leave` writes without waiting, so it works inside an `exit` listener. */
	async join(): Promise<{ time: number; leave(time: number): void }> {
		const request = httpRequest(this.origin + protocol.CLOCK_PATH, {
			method: "POST",
			agent: false,
		});
		request.flushHeaders();
		const [response] = (await once(request, "response")) as [IncomingMessage];
		// A child may outlive the server, and then has nobody to tell the time to.
		request.on("error", () => {});
		response.socket.unref();
		return { time: timeOf(response), leave: (time) => request.end(String(time)) };
	}

	async ask(question: protocol.Question): Promise<{ time: number; delivery: Delivery }> {
		const response = await new Promise<IncomingMessage>((resolve, reject) => {
			const options = { method: "POST", agent: this.agent };
			httpRequest(this.origin + protocol.EXCHANGE_PATH, options, resolve)
				.on("error", reject)
				.end(JSON.stringify(question));
		});
		const bytes = await protocol.readAll(response);
		if (response.statusCode !== 200) throw new Error(`The simulator failed: ${bytes}`);
		return { time: timeOf(response), delivery: protocol.decodeDelivery(bytes) };
	}
}

const timeOf = (response: IncomingMessage) => Number(response.headers[protocol.TIME_HEADER]);
