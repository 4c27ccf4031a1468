import type { CliData, CliFlags, CliHandler } from "obsidian";

/** Obsidian's own command line. Like the app, it hands a command even the flags that it has not declared. */
export class Cli {
	readonly commands = new Map<
		string,
		{ description: string; flags: CliFlags | null; handler: CliHandler }
	>();

	/** Takes the words as a shell has split them, and gives what is printed. A failure starts with "Error: ". */
	async run(command: string, ...words: string[]) {
		const given: CliData = {};
		for (const word of words) {
			const [name, ...value] = word.split("=");
			given[name] = value.length > 0 ? value.join("=") : "true";
		}
		const found = this.commands.get(command);
		if (!found) return `Error: Command "${command}" not found.`;
		try {
			return await found.handler(given);
		} catch (error) {
			return `Error: ${typeof error === "string" ? error : "[object Object]"}`;
		}
	}
}
