import type { Profile } from "../profiles/profile";
import { profileNamed, type Settings } from "../profiles/settings";
import type { Engine } from "../runs/engine";
import { makeOrder, type RunOptions } from "../runs/order";
import type { Plan } from "../runs/plan";
import { makePlan } from "../runs/planner";
import type { Order } from "../stores/unfinished-runs";
import type { Flags } from "./flags";
import { nodeEngine } from "./host/node-engine";
import { readSettings } from "./host/settings-file";
import { findVault, listNotes, type Vault } from "./host/vault-paths";
import type { Terminal } from "./terminal";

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

	order(options: RunOptions): Order {
		const { force, snapshot, provider: chain, profile: profileName, config } = this.flags;
		const all = { force, snapshot, chain, profileName, ...options };
		const order = makeOrder(this.settings(), all, this.engine.ports.clock.now());
		return config === undefined ? order : { ...order, profileName: undefined };
	}

	notes(): ReturnType<typeof listNotes> {
		return listNotes(this.vault, this.paths);
	}

	async plan(order: Order): Promise<Plan> {
		const { notes, unreadable } = this.notes();
		const plan = await makePlan(
			this.engine,
			order,
			notes.map((note) => ({ note })),
		);
		plan.unreadable.push(...unreadable);
		return plan;
	}
}
