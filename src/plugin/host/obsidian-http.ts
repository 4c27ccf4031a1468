import { Platform, requestUrl } from "obsidian";
import { MEGABYTE } from "../../common/sizes";
import type { Http } from "../../ports";

export const obsidianHttp: Http = {
	// Android turns a whole reply into one base64 string, and the app has died at 37 MB.
	get largestSafeBody() {
		return (Platform.isMobile ? 10 : 100) * MEGABYTE;
	},
	async send({ url, method = "GET", headers, body }) {
		const contentType = headers?.["Content-Type"];
		const response = await requestUrl({ url, method, headers, contentType, body, throw: false });
		if (response.status === 0) throw new Error("no connection");
		return {
			status: response.status,
			// Phones pass on the server's own case.
			headers: Object.fromEntries(
				Object.entries(response.headers).map(([name, value]) => [name.toLowerCase(), value]),
			),
			body: new Uint8Array(response.arrayBuffer),
		};
	},
};
