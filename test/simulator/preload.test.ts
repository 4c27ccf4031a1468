import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { DAY, HOUR, serve, Simulator, simulatorEnvironment, type SimulatorServer } from "./index";

let folder: string;
let simulator: Simulator;
let server: SimulatorServer;

beforeAll(async () => {
	folder = await mkdtemp(join(tmpdir(), "everlink-preload-"));
	const entryPoints = [fileURLToPath(new URL("preload.ts", import.meta.url))];
	const outfile = join(folder, "preload.mjs");
	await build({ entryPoints, outfile, bundle: true, format: "esm", platform: "node" });
});
afterAll(() => rm(folder, { recursive: true }));
beforeEach(async () => {
	simulator = new Simulator({ latencyMs: [100, 100] });
	server = await serve(simulator);
});
afterEach(() => server.close());

async function runChild(program: string, env = simulatorEnvironment(server)): Promise<string> {
	const preload = pathToFileURL(join(folder, "preload.mjs")).href;
	const prelude = "const sleep = (ms) => new Promise((done) => setTimeout(done, ms));";
	const options = ["--import", preload, "--input-type=module", "--eval", prelude + program];
	return (await promisify(execFile)(process.execPath, options, { env })).stdout.trim();
}

test("refuses to run without a simulator", async () => {
	await expect(runChild("", {})).rejects.toThrow("Set EVERLINK_SIMULATOR_ORIGIN");
});

test("fetch follows redirects and plays out the latency", async () => {
	simulator.web.set("https://a.example/", { redirectTo: "https://b.example/" });
	simulator.web.set("https://b.example/", { status: 999, body: "Hello" });
	const output = await runChild(`
		const start = Date.now();
		const response = await fetch("https://a.example/", { headers: { Authorization: "mine" } });
		console.log(response.status, response.url, await response.text(), Date.now() - start);`);
	expect(output).toBe("999 https://b.example/ Hello 200");
	expect(simulator.requests.map(({ headers }) => headers.authorization)).toEqual([
		"mine",
		undefined,
	]);
});

test("fetch fails as Node's does", async () => {
	simulator.web.setHost("gone.example", "unknown-host");
	simulator.web.setHost("slow.example", "timeout");
	const output = await runChild(`
		const report = (error) => console.log(error.name, error.cause?.code);
		await fetch("https://gone.example/").catch(report);
		await fetch("https://slow.example/", { signal: AbortSignal.timeout(5000) }).catch(report);
		await fetch("https://slow.example/").catch(report);`);
	expect(output.split("\n")).toEqual([
		"TypeError ENOTFOUND",
		"TimeoutError undefined",
		"TypeError UND_ERR_HEADERS_TIMEOUT",
	]);
});

test("each process continues the time of the one before", async () => {
	await runChild(`await sleep(${DAY}); process.exit();`);
	await simulator.clock.advance(HOUR);
	expect(await runChild("console.log(new Date().toISOString())")).toBe("2026-01-03T04:04:05.000Z");
});

test("time stands still during file and zlib work", async () => {
	const output = await runChild(`
		import { readdir } from "node:fs/promises";
		import { gzip } from "node:zlib";
		const start = Date.now();
		const interval = setInterval(() => {}, 1);
		await readdir(".");
		await new Promise((done) => gzip(Buffer.alloc(1e6), done));
		clearInterval(interval);
		console.log(Date.now() - start);`);
	expect(output).toBe("0");
});

test("unreferenced and cancelled timers neither hold the process nor move the clock", async () => {
	const start = simulator.clock.now();
	const output = await runChild(`
		let ticks = 0;
		setInterval(() => ticks++, 1000).unref();
		clearTimeout(setTimeout(() => {}, ${DAY}));
		await sleep(3500);
		console.log(ticks);`);
	expect(output).toBe("3");
	expect(simulator.clock.now() - start).toBe(3500);
});

test("scaled time moves while a handle is open", async () => {
	const start = simulator.clock.now();
	await runChild(
		`process.stdin.resume();
		await sleep(60_000);
		await fetch("https://a.example/");
		setInterval(() => {}, 1000).unref();
		process.stdin.destroy();`,
		simulatorEnvironment(server, { timeScale: 1000 }),
	);
	expect(simulator.requests[0]!.time).toBeGreaterThanOrEqual(start + 60_000);
});

test("a seed repeats the random numbers", async () => {
	const draw = (seed) =>
		runChild("console.log(Math.random(), Math.random());", simulatorEnvironment(server, { seed }));
	const [first, again, other] = [await draw(1), await draw(1), await draw(2)];
	expect(again).toBe(first);
	expect(new Set(`${first} ${other}`.split(" ")).size).toBe(4);
});
