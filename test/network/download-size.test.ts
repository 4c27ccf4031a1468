import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { toolsInMemory } from "../../src/library/memory-tools";
import { defaultProfile } from "../../src/profiles/profile";
import { allProviders } from "../../src/providers/registry";
import { Download } from "../../src/urls/download";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const page = "https://example.com/download?id=7";
const address = `https://web.archive.org/web/20220601000000/${page}`;
const SMALL = { "content-length": "4" };

/** Downloads on a host that can hold 10 MB. Resolves with the outcome and the methods that were used. */
async function download(headers, { meta = {}, body = async () => new Uint8Array(4) } = {}) {
	const methods = [];
	const send = async ({ method = "GET" }) => {
		methods.push(method);
		return { status: 200, headers, body: method === "HEAD" ? new Uint8Array() : await body() };
	};
	const tools = toolsInMemory();
	tools.network.http = { largestSafeBody: 10 * 1024 * 1024, send };
	const provider = allProviders(tools.network, () => ({})).get("wayback");
	const outcome = new Download(tools, provider, page, {
		profile: defaultProfile(),
		signal: new AbortController().signal,
		snapshot: { provider: "wayback", page, time: Date.UTC(2022, 5), address, meta },
		warn() {},
	})
		.run()
		.then(() => "loaded", String);
	await vi.runAllTimersAsync();
	return [await outcome, methods.join()];
}

test.each([
	[SMALL, {}],
	[{ "x-archive-orig-content-length": "4" }, {}],
	[{}, { length: 20_000 }],
])("a body that %j and %j show to be small is loaded", async (headers, meta) => {
	expect(await download(headers, { meta })).toEqual(["loaded", "HEAD,GET"]);
});

test.each([
	[{}, {}, "does not say how large"],
	[{ "content-length": "400000000" }, {}, "may take 382 MB"],
	[{ "content-length": "5000000", "content-encoding": "gzip" }, {}, "may take 48 MB"],
	[{}, { length: 400_000_000 }, "only 10 MB"],
])("with %j and %j the body is never asked for", async (headers, meta, reason) => {
	expect(await download(headers, { meta })).toEqual([expect.stringContaining(reason), "HEAD"]);
});

test.each([
	["our limit", () => new Promise(() => {})],
	["the host's limit", () => Promise.reject(new Error("The request timed out."))],
])("a download that passed %s is not repeated", async (_, body) => {
	expect(await download(SMALL, { body })).toEqual([
		expect.stringMatching(/DownloadError/),
		"HEAD,GET",
	]);
});
