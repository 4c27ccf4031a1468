import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { UNREADABLE } from "../../src/network/failure-causes";
import { textOf } from "../../src/network/replies";
import { proxyFor } from "../../src/node/http/proxies.mts";
import { nodeHttp } from "../../src/node/node-http.mts";
import { everyHost, loopback } from "../support/loopback";

const START = "https://example.com/start";

const redirectingTo = (location, status = 302) =>
	everyHost((url, response) =>
		url === START ? response.writeHead(status, { location }).end() : response.end("page"),
	);

describe("redirects", () => {
	test.each([
		"http://nas.local/admin",
		"http://nas.local/file?X-Amz-Signature=0123456789abcdef0123456789abcdef",
		"https://other.org/login?access_token=Zq8vK2mXp4Lw9Rt7Yb3Nc6Hd",
		"https://user:password@other.org/",
		"ftp://other.org/file",
	])("one to %s is not followed", async (target) => {
		const { urls } = await redirectingTo(target);
		const response = await nodeHttp.send({ url: START });
		expect(response).toMatchObject({ status: 302, refusedRedirect: expect.any(String) });
		expect(urls()).toEqual([START]);
	});

	test.each([
		["http://nas.local/admin", { allowPrivatePatterns: ["nas.local"] }],
		["https://cdn.other.org/f?X-Amz-Signature=0123456789abcdef0123456789abcdef", {}],
		["https://example.com/web/2020/http://nas.local/", { isForArchive: true }],
	])("one to %s is followed with %j", async (target, more) => {
		await redirectingTo(target);
		const response = await nodeHttp.send({ url: START, ...more });
		expect(response).toMatchObject({ status: 200, finalUrl: target, redirects: 1 });
	});

	test.each([
		["https://example.com/next", "key"],
		["http://example.com/next", undefined],
		["https://other.org/", undefined],
	])("%s gets the key %s", async (target, key) => {
		const { seen } = await redirectingTo(target);
		await nodeHttp.send({ url: START, headers: { Authorization: "key", "X-Api-Key": "key" } });
		const { authorization, "x-api-key": other } = seen.requests[1].headers;
		expect([authorization, other]).toEqual([key, key]);
	});

	test("a body is not posted again to another origin", async () => {
		const { urls } = await redirectingTo("https://other.org/", 307);
		await nodeHttp.send({ url: START, method: "POST", body: "key=1" });
		expect(urls()).toEqual([START]);
	});

	test("a loop ends at its first repeat", async () => {
		const { urls } = await everyHost((url, response) =>
			response.writeHead(302, { location: url === START ? "/other" : "/start" }).end(),
		);
		await expect(nodeHttp.send({ url: START })).rejects.toThrow("redirect loop");
		expect(urls()).toHaveLength(2);
	});

	test("a cookie holds for its own chain and site only", async () => {
		const { seen } = await everyHost((url, response, { headers }) => {
			if (url !== START) response.end("page");
			else if (headers.cookie) response.writeHead(302, { location: "https://other.org/" }).end();
			else response.writeHead(302, { location: START, "set-cookie": "seen=1" }).end();
		});
		for (let turn = 0; turn < 2; turn++) await nodeHttp.send({ url: START });
		const chain = [undefined, "seen=1", undefined];
		expect(seen.requests.map(({ headers }) => headers.cookie)).toEqual([...chain, ...chain]);
	});
});

describe("replies", () => {
	test.each([
		["gzip", gzipSync("page")],
		["gzip", "page"],
		["br", brotliCompressSync("page")],
		["deflate", deflateSync("page")],
		["deflate", deflateRawSync("page")],
		["gzip, br", brotliCompressSync(gzipSync("page"))],
		["UTF-8", "page"],
	])("a body labelled %s is read (%#)", async (label, body) => {
		await everyHost((_, response) => response.setHeader("Content-Encoding", label).end(body));
		expect(textOf(await nodeHttp.send({ url: START }))).toBe("page");
	});

	test("headers may pass 16 kB", async () => {
		await everyHost((_, response) => response.setHeader("link", "x".repeat(100_000)).end());
		expect((await nodeHttp.send({ url: START })).headers.link).toHaveLength(100_000);
	});

	test.each([
		["no body", "Content-Length: 99\r\n\r\n"],
		["endless headers", `Link: ${"x".repeat(300_000)}\r\n\r\n`],
		["a cut gzip body", "Content-Encoding: gzip\r\nContent-Length: 3\r\n\r\n\x1f\x8b\x08"],
	])("a reply with %s counts as unreadable", async (_, rest) => {
		await everyHost((_, { socket }) => socket.end(`HTTP/1.1 200 OK\r\n${rest}`, "latin1"));
		await expect(nodeHttp.send({ url: START })).rejects.toThrow(UNREADABLE);
	});

	test("96 look-ups, eight at a time, share eight connections", async () => {
		const { seen } = await everyHost((url, response) => {
			if (url === START) return response.writeHead(302, { location: "/page" }).end("Moved");
			response.writeHead(404).write(Buffer.alloc(70_000));
			setTimeout(() => response.end(Buffer.alloc(24_000)), 5);
		});
		const lookUps = async () => {
			for (let turn = 0; turn < 12; turn++)
				await nodeHttp.send({ url: START, enoughBytes: 65_536 });
		};
		await Promise.all(Array.from({ length: 8 }, lookUps));
		expect(seen.connections).toBeLessThanOrEqual(8);
	});

	test("an endless body is given up once there is enough", async () => {
		await everyHost((_, response) => response.write(Buffer.alloc(2_000_000)));
		expect((await nodeHttp.send({ url: START, enoughBytes: 10 })).body.length).toBeLessThan(1e5);
	});
});

describe("proxies", () => {
	test("plain HTTP goes to the proxy with its login, unless the host is exempt", async () => {
		const site = await loopback((_, response) => response.end("direct"));
		const proxy = await loopback((_, response) =>
			response
				.writeHead(200, { link: "x".repeat(50_000), "content-encoding": "gzip" })
				.end("proxied"),
		);
		const url = `http://127.0.0.1:${site.port}/page`;
		vi.stubEnv("http_proxy", `http://me:secret@127.0.0.1:${proxy.port}`);
		expect(textOf(await nodeHttp.send({ url }))).toBe("proxied");
		expect(proxy.seen.requests).toMatchObject([
			{ url, headers: { "proxy-authorization": `Basic ${btoa("me:secret")}` } },
		]);
		vi.stubEnv("NO_PROXY", "127.0.0.1");
		expect(textOf(await nodeHttp.send({ url }))).toBe("direct");
	});

	test("HTTPS asks for a tunnel, and a refusal names the proxy", async () => {
		const proxy = await loopback(() => undefined);
		const tunnels = [];
		proxy.server.on("connect", ({ url }, socket) => {
			tunnels.push(url);
			socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
		});
		const host = `127.0.0.1:${proxy.port}`;
		vi.stubEnv("HTTPS_PROXY", host);
		await expect(nodeHttp.send({ url: `https://${host}/` })).rejects.toThrow(/403.*the proxy 127/);
		expect(tunnels).toEqual([host]);
	});

	test.each([
		["https://a.example.com/", "example.com", false],
		["https://example.com/", "other.org, .EXAMPLE.com", false],
		["https://notexample.com/", "example.com", true],
		["https://example.com/", "example.com:8080", true],
		["https://example.com/", "*", false],
		["http://10.1.2.3/", "10.0.0.0/8", false],
		["http://[::1]/", "::1", false],
	])("%s with NO_PROXY=%s is proxied: %s", (url, NO_PROXY, isProxied) => {
		const proxy = proxyFor(new URL(url), { HTTP_PROXY: "proxy:3128", NO_PROXY });
		expect(proxy !== undefined).toBe(isProxied);
	});
});
