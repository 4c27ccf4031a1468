import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished, vi } from "vitest";
import { mappedFetch } from "./mapped-fetch.mjs";

const NO_PROXIES = Object.fromEntries(
	["HTTP_PROXY", "HTTPS_PROXY", "NO_PROXY"].flatMap((name) => [
		[name, ""],
		[name.toLowerCase(), ""],
	]),
);

/** A real server on 127.0.0.1. `answer` gets the address that was asked for, the response and the request. */
export async function loopback(answer) {
	const seen = { requests: [], connections: 0 };
	const server = createServer((request, response) => {
		const url = request.headers["x-url"] ?? request.url;
		seen.requests.push({ url, method: request.method, headers: request.headers });
		answer(url, response, request);
	});
	server.on("connection", () => seen.connections++);
	await once(server.listen(0, "127.0.0.1"), "listening");
	for (const name of Object.keys(NO_PROXIES)) vi.stubEnv(name, "");
	onTestFinished(() => {
		vi.unstubAllEnvs().unstubAllGlobals();
		server.close().closeAllConnections();
	});
	const { port } = server.address();
	return {
		server,
		port,
		seen,
		urls: () => seen.requests.map(({ url }) => url),
		/** Runs the built CLI, on real sockets and in real time, with every host leading here. */
		async everlink(args: string, cwd: string, env = {}) {
			const preload = pathToFileURL(resolve("test/support/mapped-fetch.mjs")).href;
			const child = spawn(
				process.execPath,
				["--import", preload, resolve("dist/cli.js"), ...args.split(" ")],
				{ cwd, env: { ...NO_PROXIES, XDG_STATE_HOME: `${cwd}-state`, MAPPED_PORT: port, ...env } },
			);
			const [[code], bytes, errors] = await Promise.all([
				once(child, "close"),
				child.stdout.toArray().then(Buffer.concat),
				child.stderr.toArray().then(Buffer.concat),
			]);
			return { code, bytes, stderr: String(errors) };
		},
	};
}

/** The same, with every host that this process fetches leading to it. */
export async function everyHost(answer) {
	const site = await loopback(answer);
	vi.stubGlobal("fetch", mappedFetch(site.port));
	return site;
}
