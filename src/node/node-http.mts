import type { Http } from "../ports";

async function readBody(response: Response, enoughBytes: number): Promise<Uint8Array> {
	const chunks: Uint8Array[] = [];
	let size = 0;
	// Leaving the loop early cancels the download.
	for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
		chunks.push(chunk);
		if ((size += chunk.length) >= enoughBytes) break;
	}
	return new Uint8Array(Buffer.concat(chunks));
}

/** `fetch` says only "fetch failed" and keeps the reason in its cause. */
function causeOf(error: unknown): string {
	if (!(error instanceof Error)) return String(error);
	const { code, message } = (error.cause ?? {}) as { code?: string; message?: string };
	return code ?? message ?? error.message;
}

export const nodeHttp: Http = {
	async send({ url, method, headers, body, signal, enoughBytes = Infinity }) {
		try {
			const response = await fetch(url, { method, headers, body, signal });
			return {
				status: response.status,
				headers: Object.fromEntries(response.headers),
				body: await readBody(response, enoughBytes),
				finalUrl: response.url === "" ? undefined : response.url,
			};
		} catch (error) {
			throw new Error(causeOf(error), { cause: error });
		}
	},
};
