import type { RequestUrlParam } from "obsidian";
import type { HttpRequest } from "../../../src/ports";
import type { App } from "./app";

const capitalized = (name: string) => name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());

async function send(app: App, given: RequestUrlParam) {
	const { url, method = "GET", contentType, body } = given;
	const request: HttpRequest = {
		url,
		method: method.toUpperCase() as HttpRequest["method"],
		headers: { ...(contentType && { "Content-Type": contentType }), ...given.headers },
		body: typeof body === "object" ? new TextDecoder().decode(body) : body,
	};
	const reply = await app.whileRunning(() => {
		app.device.requests.push(request);
		return app.device.http.send(request);
	});

	const { status } = reply;
	const headers = Object.fromEntries(
		Object.entries(reply.headers).map(([name, value]) => [
			app.device.mobile ? capitalized(name) : name,
			value,
		]),
	);
	if (status >= 400 && given.throw !== false) {
		throw Object.assign(new Error(`Request failed, status ${status}`), { status, headers });
	}
	return {
		status,
		headers,
		arrayBuffer: new Uint8Array(reply.body).buffer,
		get text() {
			return new TextDecoder().decode(reply.body);
		},
		get json() {
			return JSON.parse(this.text);
		},
	};
}

export function requestUrl(app: App, given: RequestUrlParam | string) {
	const response = send(app, typeof given === "string" ? { url: given } : given);
	for (const key of ["arrayBuffer", "text", "json"] as const) {
		Object.defineProperty(response, key, { get: () => response.then((reply) => reply[key]) });
	}
	return response;
}
