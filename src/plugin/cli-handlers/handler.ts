import type { CliData, CliFlags } from "obsidian";
import type { Context } from "../context";

/** What a command prints, in both formats. Only the one that was asked for is worked out. */
export interface Reply {
	lines: () => string[];
	json: () => object | Promise<object>;
}

/** One command of Obsidian's CLI. It opens no dialog, since nobody may be there to answer. */
export interface Handler {
	description: string;
	/** Every command also takes `format`. A `value` such as `a|b` lists all the values that are allowed. */
	flags: CliFlags;
	run(context: Context, given: Partial<CliData>): Promise<Reply>;
}

export const STATUS_COMMAND = "obsidian everlink:status";

/** The reply of a command that has started work and does not wait for it. */
export function startedLine(title: string): string {
	return `Started "${title}". \`${STATUS_COMMAND}\` shows its progress and results.`;
}
