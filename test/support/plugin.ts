import { readFileSync } from "node:fs";
import { startObsidian } from "../obsidian";
import { MINUTE, Simulator, type SimulatorOptions } from "../simulator";
import { FIXED } from "./samples";

export const FOLDER = ".obsidian/plugins/everlink";

interface Options {
	settings?: object;
	keys?: boolean;
	mobile?: boolean;
	/** The user has just installed and enabled the plugin. Otherwise it loads with the app, as on any later day. */
	freshInstall?: boolean;
	simulator?: SimulatorOptions;
}

export const secretsOf = ({ keys }: Simulator) => ({
	"everlink-ia-access-key": keys.access,
	"everlink-ia-secret-key": keys.secret,
});

/** The built main.js in the Obsidian stand-in, against the simulator in virtual time. */
export async function startPlugin(
	notes: Record<string, string | Uint8Array>,
	options: Options = {},
) {
	const simulator = new Simulator(options.simulator ?? FIXED);
	const { clock, http } = simulator;
	const settings = options.settings && {
		[`${FOLDER}/data.json`]: JSON.stringify(options.settings),
	};
	const obsidian = await startObsidian({
		bundle: readFileSync("main.js", "utf8"),
		files: { ...notes, ...settings },
		secrets: options.keys === false ? {} : secretsOf(simulator),
		mobile: options.mobile,
		firstRun: options.freshInstall,
		http,
		clock,
	});
	const wait = (minutes = 5) => clock.advance(minutes * MINUTE);
	/** Runs a command, presses the given buttons, and lets the work finish. */
	const run = async (id: string, ...buttons: string[]) => {
		await obsidian.runCommand(id);
		for (const button of buttons) {
			await wait(0.01);
			await obsidian.click(button);
		}
		await wait();
	};
	const stored = () => JSON.parse(obsidian.read(`${FOLDER}/data.json`));
	return { obsidian, simulator, wait, run, stored };
}
