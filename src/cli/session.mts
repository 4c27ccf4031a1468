import type { Plan } from "../archiving/plan/plan";
import { makePlan } from "../archiving/plan/planner";
import { nodeEngine } from "../node/node-engine.mts";
import { readSettings } from "../node/settings-file.mts";
import { findVault, listNotes, type Vault } from "../node/vault-paths.mts";
import type { Profile } from "../profiles/profile";
import { makeRunSpec, type RunOptions, type RunSpec } from "../profiles/run-spec";
import { profileNamed, type Settings } from "../profiles/settings";
import type { Engine } from "../vault/engine";
import type { Flags } from "./flags.mts";
import type { Terminal } from "./output/terminal.mts";

/** One command's view of a vault: where it is, its settings, and the core for it. */
export class VaultSession {
	readonly paths: string[];
	readonly vault: Vault;
	readonly engine: Engine;

	constructor(
		paths: string[],
		private readonly flags: Flags,
		terminal: Terminal,
	) {
		this.paths = paths.length > 0 ? paths : ["."];
		this.vault = findVault(this.paths);
		this.engine = nodeEngine(this.vault, (message) => terminal.say(message));
	}

	settings(): Settings {
		return readSettings(this.vault, this.flags.config);
	}

	profile(): Profile {
		return profileNamed(this.settings(), this.flags.profile);
	}

	spec(options: RunOptions): RunSpec {
		const { force, snapshot, provider: chain, profile: profileName, config } = this.flags;
		const all = { force, snapshot, chain, profileName, ...options };
		const spec = makeRunSpec(this.settings(), all, this.engine.ports.clock.now());
		return config === undefined ? spec : { ...spec, profileName: undefined };
	}

	notes(): ReturnType<typeof listNotes> {
		return listNotes(this.vault, this.paths);
	}

	async plan(spec: RunSpec): Promise<Plan> {
		const { notes, unreadable } = this.notes();
		const plan = await makePlan(
			this.engine,
			spec,
			notes.map((note) => ({ note })),
		);
		plan.unreadable.push(...unreadable);
		return plan;
	}
}
