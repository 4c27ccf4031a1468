import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Simulator } from "../simulator";
import * as protocol from "./protocol";

export interface SimulatorServer {
	origin: string;
	simulator: Simulator;
	close(): Promise<void>;
}

/** Offers the simulator on 127.0.0.1 to child processes that were started with the preload. */
export async function serve(simulator: Simulator): Promise<SimulatorServer> {
	const server = createServer({ requestTimeout: 0, keepAliveTimeout: 0 }, (request, response) => {
		respond(simulator, request, response).catch((error: Error) => {
			if (!response.headersSent) response.statusCode = 500;
			response.end(error.stack);
		});
	});
	await once(server.listen(0, "127.0.0.1"), "listening");
	return {
		origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
		simulator,
		async close() {
			const closed = once(server.close(), "close");
			server.closeAllConnections();
			await closed;
		},
	};
}

async function respond(simulator: Simulator, request: IncomingMessage, response: ServerResponse) {
	const { clock } = simulator;
	if (request.url === protocol.CLOCK_PATH) {
		response.setHeader(protocol.TIME_HEADER, clock.now()).flushHeaders();
		clock.jumpTo(Number(String(await protocol.readAll(request))) || 0);
		response.end();
		return;
	}
	const question: protocol.Question = JSON.parse(String(await protocol.readAll(request)));
	clock.jumpTo(question.time);
	const delivery = simulator.exchange(question.request);
	response.setHeader(protocol.TIME_HEADER, clock.now()).end(protocol.encodeDelivery(delivery));
}

export interface EnvironmentOptions {
	/** Runs the child in real time, this many times as fast, instead of jumping. */
	timeScale?: number;
	/** With `false` the key variables are empty, which also hides a developer's real keys. */
	keys?: boolean;
	/** Seeds the child's `Math.random`. Its ids come from that too, so each child needs its own. */
	seed?: number;
}

/** The variables to add to a child's environment. */
export function simulatorEnvironment(
	{ origin, simulator }: SimulatorServer,
	{ timeScale, keys = true, seed }: EnvironmentOptions = {},
): Record<string, string> {
	return {
		[protocol.ORIGIN_VARIABLE]: origin,
		[protocol.TIME_SCALE_VARIABLE]: String(timeScale ?? ""),
		[protocol.SEED_VARIABLE]: String(seed ?? ""),
		IA_ACCESS_KEY_ID: keys ? simulator.keys.access : "",
		IA_SECRET_ACCESS_KEY: keys ? simulator.keys.secret : "",
		PERMA_API_KEY: keys ? simulator.keys.perma : "",
	};
}
