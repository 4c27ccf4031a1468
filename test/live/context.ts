import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";

export const { values: flags } = parseArgs({
	options: {
		only: { type: "string", multiple: true },
		page: { type: "string", default: "https://example.com/" },
		capture: { type: "boolean" },
		refused: { type: "string" },
		"archive-today": { type: "boolean" },
		"gyotaku-saved": { type: "boolean" },
		collection: { type: "string" },
	},
});
export const { createArchive, providers } = await import(pathToFileURL("dist/index.js").href);

/** A point that cannot be settled in this run. The message says why. */
export class Skip extends Error {}

export function need(...names) {
	const missing = names.filter((name) => !flags[name]);
	if (missing.length > 0) throw new Skip(`Needs --${missing.join(" and --")}.`);
}

export function keyHeaders() {
	const { IA_ACCESS_KEY_ID: access, IA_SECRET_ACCESS_KEY: secret } = process.env;
	if (!access || !secret) throw new Skip("Needs IA_ACCESS_KEY_ID and IA_SECRET_ACCESS_KEY.");
	return { Authorization: `LOW ${access}:${secret}`, Accept: "application/json" };
}

export const sleep = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

export async function ask(url, options = {}) {
	const response = await fetch(url, { ...options, signal: AbortSignal.timeout(120_000) });
	const { status, headers } = response;
	return { status, isCapture: headers.has("memento-datetime"), text: await response.text() };
}

/** One minute of requests at Everlink's pace. It stops at the first refusal. */
export async function keepsPace(perMinute, url, options = {}) {
	for (let sent = 1; sent <= perMinute; sent++) {
		const { status } = await ask(url, options);
		if (status >= 400 && status !== 404) return [false, `HTTP ${status} at request ${sent}`];
		await sleep(60_000 / perMinute);
	}
	return [true, `${perMinute} requests were answered`];
}
