import type { Command } from "commander";
import type { Terminal } from "./output/terminal.mts";

/** One subcommand. `run` gets its arguments and flags as commander parsed them, and gives the exit code. */
export interface Subcommand<Arguments extends unknown[] = never, Flags = never> {
	/** `archive [paths...]` */
	usage: string;
	description: string;
	example: string;
	options?: (command: Command) => Command;
	run(parameters: Arguments, flags: Flags, terminal: Terminal): Promise<number>;
}
