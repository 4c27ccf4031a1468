/** Node's own `fetch`, with every host leading to one loopback port. The address asked for travels in `x-url`. */
export function mappedFetch(port, realFetch = globalThis.fetch) {
	return async (url, options) => {
		const headers = { ...options.headers, "x-url": url };
		const response = await realFetch(`http://127.0.0.1:${port}/`, { ...options, headers });
		return Object.defineProperty(response, "url", { value: url });
	};
}

// For `node --import`.
if (process.env.MAPPED_PORT) globalThis.fetch = mappedFetch(process.env.MAPPED_PORT);
