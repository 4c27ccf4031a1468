import { type Command, InvalidArgumentError, Option } from "commander";
import { messageOf } from "../network/service-error";
import { type ChainMember, parseChain } from "../profiles/chains";
import { SNAPSHOT_CHOICES, type SnapshotChoice } from "../profiles/profile";
import type { Settings } from "../profiles/settings";
import type { Engine } from "../runs/engine";
import { makeOrder, type RunOptions } from "../runs/order";
import { makePlan, type Plan } from "../runs/plan";
import type { Order } from "../stores/unfinished-runs";
import { nodeEngine } from "./host/node-engine";
import { readSettings } from "./host/settings-file";
import { findVault, listNotes, type Vault } from "./host/vault-paths";
import type { Terminal } from "./terminal";

export interface Flags {
	json?: boolean;
	config?: string;
	profile?: string;
	force?: boolean;
	snapshot?: SnapshotChoice;
	provider?: ChainMember[];
	dryRun?: boolean;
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

export function withRunOptions(command: Command): Command {
	return withProfileOptions(
		command
			.option("--force", "capture anew, and replace archive links when that succeeds")
			.addOption(
				new Option("--snapshot <which>", "which snapshot to link to").choices(SNAPSHOT_CHOICES),
			)
			.option(
				"--provider <a,b>",
				"use this chain of providers for every link",
				argument(parseChain),
			),
	);
}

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
