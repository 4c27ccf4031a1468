import { OpenVault, type VaultOptions } from "../node/open-vault.mts";
import { unusedSettingsSentences } from "../node/vault/vault-settings.mts";
import type { RunOptions, RunSpec } from "../profiles/run-spec";
import type { Flags } from "./flags.mts";
import { Reporter } from "./output/reporter.mts";
import type { Terminal } from "./output/terminal.mts";
import { deadlineOf } from "./time-limit.mts";

/** A vault that is opened with a command's flags, and the reporter for its results. */
export class VaultSession extends OpenVault {
	readonly reporter: Reporter;

	/** By default, only a dry run works without the right to write. */
	constructor(
		paths: string[],
		private readonly flags: Flags,
		terminal: Terminal,
		options: Pick<VaultOptions, "storing" | "filtersUrls"> = {},
	) {
		super(paths.length > 0 ? paths : ["."], (message) => terminal.say(message), {
			config: flags.config,
			profile: flags.profile,
			exclude: flags.exclude,
			forceExclude: flags.forceExclude,
			deadline: deadlineOf(flags),
			storing: options.storing ?? (flags.dryRun ? "optional" : "required"),
			filtersUrls: options.filtersUrls,
		});
		this.reporter = new Reporter(terminal, this.vault.root, flags);
		const unused = unusedSettingsSentences(this.vault, flags.config);
		for (const sentence of [...unused, ...this.excludes.remarks]) terminal.say(sentence);
	}

	override spec(options: RunOptions): RunSpec {
		const { force, snapshot, provider: chain } = this.flags;
		return super.spec({ force, snapshot, chain, ...options });
	}
}
