import type { HttpRequest } from "../../src/ports";
import { Simulator, type SimulatorOptions } from "./index";

export const PAGE = "https://example.com/a";
export const WAYBACK = "https://web.archive.org";

/** A simulator without latency and a bare client, for the tests of the simulator itself. */
export function setUp(options: SimulatorOptions = {}) {
	const simulator = new Simulator({ latencyMs: [0, 0], revealFinalUrl: true, ...options });
	const { clock, keys } = simulator;
	const keyed = {
		Accept: "application/json",
		Authorization: `LOW ${keys.access}:${keys.secret}`,
		"Content-Type": "application/x-www-form-urlencoded",
	};

	async function send(url: string, request: Partial<HttpRequest> = {}) {
		const response = await clock.run(simulator.http.send({ url, ...request }));
		const text = new TextDecoder().decode(response.body);
		return { ...response, text, json: () => JSON.parse(text) };
	}

	const post = (
		path: string,
		form: Record<string, string>,
		headers: HttpRequest["headers"] = keyed,
	) => send(WAYBACK + path, { method: "POST", headers, body: String(new URLSearchParams(form)) });
	const submit = (url = PAGE, form = {}) => post("/save", { url, ...form });
	const status = async (id: string) =>
		(await send(`${WAYBACK}/save/status/${id}`, { headers: keyed })).json();

	/** Submits, waits until any capture is over, and gives the last word on it. */
	async function capture(url = PAGE, form = {}) {
		const accepted = (await submit(url, form)).json();
		await clock.advance(20_000);
		return accepted.job_id ? status(accepted.job_id) : accepted;
	}

	return { ...simulator, simulator, keyed, send, post, submit, status, capture };
}
