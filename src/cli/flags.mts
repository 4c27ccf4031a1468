import { type Command, InvalidArgumentError, Option } from "commander";
import { messageOf } from "../common/error-message";
import { type ChainMember, parseChain } from "../profiles/chains";
import { SNAPSHOT_CHOICES, type SnapshotChoice } from "../profiles/profile";
import { FORMATS, type OutputFlags } from "./output/reporter.mts";

export interface Flags extends OutputFlags {
	config?: string;
	profile?: string;
	exclude?: string[];
	forceExclude?: boolean;
	force?: boolean;
	snapshot?: SnapshotChoice;
	provider?: ChainMember[];
	dryRun?: boolean;
	yes?: boolean;
	/** In milliseconds. */
	maxTime?: number;
}

/** Lets commander report what a parser of ours throws. */
export function argument<T>(parse: (text: string) => T): (text: string) => T {
	return (text) => {
		try {
			return parse(text);
		} catch (error) {
			throw new InvalidArgumentError(messageOf(error));
		}
	};
}

export function withProfileOptions(command: Command): Command {
	return command
		.option("--profile <name>", "use this profile instead of the active one")
		.option("--config <file>", "read the settings from this JSON file instead of the vault's");
}

export function withExcludeOption(command: Command): Command {
	return command.option(
		"--exclude <glob>",
		"leave out the notes that match, such as drafts or 'docs/old/**'; can be repeated",
		(value, earlier?: string[]) => {
			// An unset variable in a script gives an empty value.
			if (value.trim() === "") throw new InvalidArgumentError("Name a note, a folder or a glob.");
			return [...(earlier ?? []), value.trim()];
		},
	);
}

export function withForceExcludeOption(command: Command): Command {
	return command.option(
		"--force-exclude",
		"leave out a named note too if the settings or .gitignore exclude it",
	);
}

export function withChainOptions(command: Command): Command {
	return withProfileOptions(
		command.option(
			"--provider <a,b>",
			"use this chain of providers for every link",
			argument(parseChain),
		),
	);
}

export function withRunOptions(command: Command): Command {
	return withChainOptions(
		command
			.option("--force", "capture anew, and replace archive links when that succeeds")
			.addOption(
				new Option("--snapshot <which>", "which snapshot to link to").choices(SNAPSHOT_CHOICES),
			),
	);
}

export function withOutputOptions(command: Command): Command {
	return command
		.option("--verbose", "print every link, not only the problems")
		.addOption(
			new Option(
				"--format <format>",
				"github gives annotations and a job summary in GitHub Actions",
			)
				.choices(FORMATS)
				.default("text")
				.conflicts("json"),
		);
}

export function wholeNumber(least: number, most = 1_000_000): (text: string) => number {
	return argument((text) => {
		if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
		throw new Error(`Use a whole number from ${least} to ${most}.`);
	});
}

/** Reads seconds and gives milliseconds. */
export const seconds = argument((text) => {
	if (/^\d{1,6}(\.\d+)?$/.test(text)) return Math.round(Number(text) * 1000);
	throw new Error("Use a number of seconds.");
});
