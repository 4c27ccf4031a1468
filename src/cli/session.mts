import type { Plan } from "../archiving/plan/plan";
import { planInScope } from "../archiving/plan/plan-in-scope";
import { nodeEngine, type Storing } from "../node/node-engine.mts";
import { findVault, type Vault } from "../node/vault/find-vault.mts";
import { listNotes, namedNotes } from "../node/vault/list-notes.mts";
import { unusedSettingsSentences, vaultSettings } from "../node/vault/vault-settings.mts";
import type { Profile } from "../profiles/profile";
import { makeRunSpec, type RunOptions, type RunSpec } from "../profiles/run-spec";
import { profileNamed, type Settings } from "../profiles/settings";
import type { UnreadableNote } from "../vault/each-note";
import type { Engine } from "../vault/engine";
import { type ExcludedCount, NoteScope, type ScopeOptions } from "../vault/scope";
import { type Excludes, ignoringUrls, readExcludes } from "./exclude/exclude-option.mts";
import type { Flags } from "./flags.mts";
import { Reporter } from "./output/reporter.mts";
import type { Terminal } from "./output/terminal.mts";
import { deadlineOf } from "./time-limit.mts";

interface SessionOptions {
	/** By default, only a dry run works without the right to write. */
	storing?: Storing;
	/** False for a command that has no rules for URLs, so that `--exclude` can only name notes. */
	filtersUrls?: boolean;
}

/** One command's view of a vault: where it is, its settings, and the core for it. */
export class VaultSession {
	readonly paths: string[];
	readonly vault: Vault;
	readonly engine: Engine;
	readonly reporter: Reporter;
	private readonly excludes: Excludes;

	constructor(
		paths: string[],
		private readonly flags: Flags,
		terminal: Terminal,
		{ storing = flags.dryRun ? "optional" : "required", filtersUrls = true }: SessionOptions = {},
	) {
		this.paths = paths.length > 0 ? paths : ["."];
		this.vault = findVault(this.paths);
		this.reporter = new Reporter(terminal, this.vault.root, flags);
		this.engine = nodeEngine(this.vault, (message) => terminal.say(message), {
			deadline: deadlineOf(flags),
			storing,
		});
		this.excludes = readExcludes(this.vault, this.paths, flags.exclude ?? [], filtersUrls);
		const unused = unusedSettingsSentences(this.vault, flags.config);
		for (const sentence of [...unused, ...this.excludes.remarks]) terminal.say(sentence);
	}

	settings(): Settings {
		return ignoringUrls(vaultSettings(this.vault, this.flags.config), this.excludes);
	}

	profile(): Profile {
		return profileNamed(this.settings(), this.flags.profile);
	}

	spec(options: RunOptions): RunSpec {
		const { force, snapshot, provider: chain, profile: profileName, config } = this.flags;
		const scope = { namedNotes: this.named(), exclude: this.flags.exclude && this.excludes.globs };
		const all = { force, snapshot, chain, profileName, ...scope, ...options };
		const spec = makeRunSpec(this.settings(), all, this.engine.ports.clock.now());
		return config === undefined ? spec : { ...spec, profileName: undefined };
	}

	notes(): ReturnType<typeof listNotes> {
		return listNotes(this.vault, this.paths);
	}

	/** The notes under the paths that the user has not left out, and a count of the others. */
	async notesInScope(
		options: ScopeOptions = { profile: this.profile(), namedNotes: this.named() },
		paths = this.paths,
	): Promise<{ notes: string[]; unreadable: UnreadableNote[]; excluded: ExcludedCount[] }> {
		const scope = await NoteScope.load(this.engine, { ...options, exclude: this.excludes.globs });
		const { notes, unreadable } = listNotes(this.vault, paths);
		const { included, excluded } = scope.select(notes);
		return { notes: included, unreadable, excluded };
	}

	async plan(spec: RunSpec): Promise<Plan> {
		const { notes, unreadable } = this.notes();
		const plan = await planInScope(
			this.engine,
			spec,
			notes.map((note) => ({ note })),
		);
		plan.unreadable.push(...unreadable);
		return plan;
	}

	private named(): string[] {
		return namedNotes(this.vault, this.paths);
	}
}
