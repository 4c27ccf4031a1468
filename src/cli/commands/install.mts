import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeAtomically } from "../../node/atomic-write.mts";
import { UsageError } from "../../node/usage-error.mts";
import { PLUGIN_FOLDER } from "../../node/vault-paths.mts";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import type { Flags } from "../flags.mts";

const FILES = ["main.js", "manifest.json", "styles.css"];

export const install: Subcommand<[string], Flags> = {
	usage: "install <vault>",
	description: "Copy the Obsidian plugin into a vault. Its settings and stores are kept.",
	example: "everlink install ~/Notes",
	run([vault], { json }, terminal) {
		if (!existsSync(join(vault, ".obsidian"))) {
			const cause = existsSync(vault)
				? "it has no .obsidian folder. Open it in Obsidian once first"
				: "there is no such folder";
			throw new UsageError(`${vault} is not a vault: ${cause}.`);
		}
		// The built CLI is dist/cli.js, and the plugin's files lie above it.
		const files = FILES.map(
			(name) => [name, readFileSync(new URL(`../${name}`, import.meta.url))] as const,
		);
		const folder = resolve(vault, PLUGIN_FOLDER);
		mkdirSync(folder, { recursive: true });
		for (const [name, bytes] of files) writeAtomically(join(folder, name), bytes);
		if (json) terminal.printJson({ folder, files: FILES });
		else terminal.print(folder);
		terminal.say(
			"Installed. In Obsidian, reload and turn on Everlink under Settings > Community plugins.",
		);
		return Promise.resolve(EXIT.done);
	},
};
