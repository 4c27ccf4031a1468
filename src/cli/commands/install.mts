import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeAtomically } from "../../node/atomic-write.mts";
import { UsageError } from "../../node/usage-error.mts";
import { configFoldersIn, PLUGIN_FILES, PLUGIN_FOLDER } from "../../node/vault/markers.mts";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import type { Flags } from "../flags.mts";

export const install: Subcommand<[string], Flags> = {
	usage: "install <vault>",
	description: "Copy the Obsidian plugin into a vault. Its settings and stores are kept.",
	example: "everlink install ~/Notes",
	run([vault], { json }, terminal) {
		const folders = configFoldersIn(vault).map((config) => resolve(vault, config, PLUGIN_FOLDER));
		if (folders.length === 0) {
			const cause = existsSync(vault)
				? "it has no .obsidian folder, under that or any other name. Open it in Obsidian once first"
				: "there is no such folder";
			throw new UsageError(`${vault} is not a vault: ${cause}.`);
		}
		// The built CLI is dist/cli.js, and the plugin's files lie above it.
		const files = PLUGIN_FILES.map(
			(name) => [name, readFileSync(new URL(`../${name}`, import.meta.url))] as const,
		);
		for (const folder of folders) {
			mkdirSync(folder, { recursive: true });
			for (const [name, bytes] of files) writeAtomically(join(folder, name), bytes);
		}
		if (json) terminal.printJson({ folder: folders[0], folders, files: PLUGIN_FILES });
		else terminal.printAll(folders);
		terminal.say(
			"Installed. In Obsidian, reload and turn on Everlink under Settings > Community plugins.",
		);
		return Promise.resolve(EXIT.done);
	},
};
