import { relative } from "node:path";
import { Option } from "commander";
import { checkJson } from "../../health/result/check-json";
import { pathsByVault } from "../../node/vault/paths-by-vault.mts";
import { checkNotes } from "../check/check-notes.mts";
import { checkResults } from "../check/check-results.mts";
import { checkSummary } from "../check/check-summary.mts";
import { type MarkFlags, setMarks, withMarkOptions } from "../check/dead-marks.mts";
import { exitCodeOfCheck, type FailOn, failOnOption, levelOf } from "../check/fail-on.mts";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import { type Flags, withOutputOptions, withProfileOptions } from "../flags.mts";
import type { Terminal } from "../output/terminal.mts";
import { VaultSession } from "../session.mts";
import { maxTimeOption } from "../time-limit.mts";

type CheckFlags = Flags &
	MarkFlags & { content?: boolean; failOn: FailOn; allowOffline?: boolean; perVault?: boolean };

/** Resolves with the exit code. */
async function checkVault(
	paths: string[],
	flags: CheckFlags,
	terminal: Terminal,
	isOneOfMany: boolean,
): Promise<number> {
	const session = new VaultSession(paths, flags, terminal, { storing: "wanted" });
	const { reporter, vault } = session;
	if (isOneOfMany) terminal.say(`In ${relative(".", vault.owner) || "the current folder"}:`);
	const result = await checkNotes(session, flags, levelOf("unreadable", flags.failOn));
	if (flags.json) terminal.printJson(checkJson(result));
	else reporter.report(checkResults(result, flags, reporter.pathOf));
	const code = exitCodeOfCheck(result, flags);
	reporter.sumUp("check", checkSummary(result, flags.failOn), code);
	return code;
}

export const check: Subcommand<[string[]], CheckFlags> = {
	usage: "check [paths...]",
	description:
		"Visit each link's live page and report the ones that are gone. Edits nothing. Exits with 1 if a link is dead.",
	example: "everlink check docs/ --fail-on suspect",
	options: (command) =>
		withMarkOptions(
			withOutputOptions(withProfileOptions(command))
				.addOption(failOnOption())
				.option("--allow-offline", "do not fail when the device is offline")
				.addOption(
					new Option(
						"--per-vault",
						"check paths that lie in several vaults, each under its own settings",
					).conflicts(["json", "markDead", "unmark"]),
				)
				.addOption(maxTimeOption())
				.option("--content", "also compare each working page's text with its copy or snapshot"),
		),
	async run([paths], flags, terminal) {
		if (flags.markDead ?? flags.unmark)
			return setMarks(new VaultSession(paths, flags, terminal), flags, terminal);

		const groups = flags.perVault && paths.length > 1 ? pathsByVault(paths) : [paths];
		let worst: number = EXIT.done;
		for (const group of groups) {
			worst = Math.max(worst, await checkVault(group, flags, terminal, groups.length > 1));
			if (worst === EXIT.interrupted) break;
		}
		return worst;
	},
};
