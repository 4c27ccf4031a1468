import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { Simulator, type SimulatorOptions } from "../simulator";
import { type CliOptions, runCli } from "./cli";
import { FIXED } from "./samples";

/** A temporary folder of notes, a simulator, and the built CLI to run there. */
export function cliFolder(
	files: Record<string, string | Uint8Array> = {},
	options: SimulatorOptions = FIXED,
) {
	const root = realpathSync(mkdtempSync(join(tmpdir(), "everlink-")));
	const userState = `${root}-state`;
	onTestFinished(() => {
		for (const folder of [root, userState]) rmSync(folder, { recursive: true, force: true });
	});
	const path = (name: string) => join(root, name);
	const write = (name: string, content: string | Uint8Array) => {
		mkdirSync(dirname(path(name)), { recursive: true });
		writeFileSync(path(name), content);
	};
	for (const [name, content] of Object.entries(files)) write(name, content);
	const simulator = new Simulator(options);
	return {
		root,
		path,
		write,
		simulator,
		read: (name: string) => readFileSync(path(name), "utf8"),
		bytes: (name: string) => readFileSync(path(name)),
		everlink: (args: string | string[], more: Partial<CliOptions> = {}) =>
			runCli(simulator, typeof args === "string" ? args.split(" ") : args, {
				cwd: root,
				...more,
				env: { XDG_STATE_HOME: userState, ...more.env },
			}),
	};
}
