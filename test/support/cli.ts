import { spawn } from "node:child_process";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { serve, type Simulator, simulatorEnvironment } from "../simulator";

export interface CliOptions {
	cwd: string;
	keys?: boolean;
	input?: string | Uint8Array;
	/** Runs in scaled real time instead of virtual time, for signals and second processes. */
	timeScale?: number;
	/** Makes the random numbers repeat. Each command of a test needs its own. */
	seed?: number;
	/** The script to run in place of the built CLI. */
	script?: string;
	env?: Record<string, string>;
	onStart?: (child: ReturnType<typeof spawn>) => unknown;
}

/** The terminal or the CI job in which the tests run must neither change the output nor receive any. */
const NO_SURROUNDINGS = {
	TERM: "xterm",
	NO_COLOR: undefined,
	FORCE_COLOR: undefined,
	GITHUB_WORKSPACE: undefined,
	GITHUB_STEP_SUMMARY: undefined,
};

/** Runs the built CLI in a child process whose `fetch` reaches only the simulator. */
export async function runCli(simulator: Simulator, args: string[], options: CliOptions) {
	const { cwd, keys, timeScale, seed, input, script = resolve("dist/cli.js"), onStart } = options;
	const server = await serve(simulator);
	const env = {
		...process.env,
		...NO_SURROUNDINGS,
		...simulatorEnvironment(server, { keys, timeScale, seed }),
		...options.env,
	};
	const preload = pathToFileURL(resolve(".cache/preload.mjs")).href;
	const child = spawn(process.execPath, ["--import", preload, script, ...args], { cwd, env });
	child.stdin.end(input);
	const collect = async (stream) => Buffer.concat(await stream.toArray());
	const [code, bytes, errors] = await Promise.all([
		new Promise<number | null>((done) => child.on("close", done)),
		collect(child.stdout),
		collect(child.stderr),
		onStart?.(child),
	]).finally(() => server.close());
	const stdout = bytes.toString();
	return { code, bytes, stdout, stderr: errors.toString(), json: () => JSON.parse(stdout) };
}
