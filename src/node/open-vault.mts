import type { Plan } from "../archiving/plan/plan";
import { planInScope } from "../archiving/plan/plan-in-scope";
import { loadStoredRuns, runsToResume } from "../archiving/run/resume";
import type { Profile } from "../profiles/profile";
import { makeRunSpec, type RunOptions, type RunSpec } from "../profiles/run-spec";
import { profileNamed, type Settings } from "../profiles/settings";
import type { UnfinishedRun } from "../stores/unfinished-runs";
import type { UnreadableNote } from "../vault/each-note";
import type { Engine } from "../vault/engine";
import { type ExcludedCount, NoteScope, type ScopeOptions } from "../vault/scope";
import {
	type ExcludeOptions,
	type Excludes,
	ignoringUrls,
	readExcludes,
} from "./exclude/read-excludes.mts";
import { type EngineOptions, nodeEngine } from "./node-engine.mts";
import { findVault, type Vault } from "./vault/find-vault.mts";
import { listNotes, namedNotes } from "./vault/list-notes.mts";
import { vaultSettings } from "./vault/vault-settings.mts";

export interface VaultOptions extends EngineOptions, ExcludeOptions {
	/** A settings file to read in place of the vault's own. */
	config?: string;
	profile?: string;
	/** Whether a note that the paths name is left out for the same reasons as any other. */
	forceExclude?: boolean;
}

/** A vault as one command or library call sees it: where it is, its settings, and the core for it. */
export class OpenVault {
	readonly vault: Vault;
	readonly engine: Engine;
	readonly excludes: Excludes;

	constructor(
		readonly paths: string[],
		warn: (message: string) => void,
		private readonly options: VaultOptions,
	) {
		this.vault = findVault(paths);
		this.engine = nodeEngine(this.vault, warn, options);
		this.excludes = readExcludes(this.vault, paths, options);
	}

	settings(): Settings {
		return ignoringUrls(vaultSettings(this.vault, this.options.config), this.excludes);
	}

	/** The settings without this command's options. An earlier run is finished under them. */
	readonly ownSettings = (): Settings => vaultSettings(this.vault);

	profile(): Profile {
		return profileNamed(this.settings(), this.options.profile);
	}

	spec(options: RunOptions): RunSpec {
		const { profile: profileName, config, exclude } = this.options;
		const scope = { namedNotes: this.named(), exclude: exclude && this.excludes.globs };
		const all = { profileName, ...scope, ...options };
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

	/** The runs that earlier commands left, and that a run with this specification would finish. */
	async runsToResume(spec: RunSpec): Promise<UnfinishedRun[]> {
		await loadStoredRuns(this.engine);
		return runsToResume(this.engine, this.ownSettings, spec);
	}

	private named(): string[] {
		return this.options.forceExclude ? [] : namedNotes(this.vault, this.paths);
	}
}
