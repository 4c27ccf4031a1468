import * as v from "valibot";
import { parseJson } from "../common/json";
import { MINUTE, SECOND, sleep } from "../common/time";
import type { StoreContext } from "./store-context";

const HolderSchema = v.object({
	host: v.picklist(["plugin", "cli"]),
	/** The machine's name for the CLI; for the plugin, an id that it keeps on this device. */
	device: v.string(),
	pid: v.optional(v.number()),
});
const ClaimSchema = v.object({
	version: v.number(),
	holder: HolderSchema,
	at: v.number(),
	/** Set by a holder that renews only this often, in milliseconds, unless it is asked to. */
	renewsEvery: v.optional(v.number()),
});

export type Holder = v.InferOutput<typeof HolderSchema>;

type Claim = v.InferOutput<typeof ClaimSchema> & { name: string };

export interface Identity {
	holder: Holder;
	/** Whether another holder still runs. `undefined` when the host has no way to tell. */
	isAlive(other: Holder): boolean | undefined;
	/** Set where no other process can open the vault, as on a phone. No claim is made or heeded. */
	isAlone?: boolean;
	/** For a process with a time limit: when it stops waiting to see whether another holder still runs. */
	deadline?: number;
}

function describe({ host, device, pid }: Holder): string {
	return host === "plugin"
		? "Everlink in Obsidian"
		: `The everlink command (process ${pid ?? "?"} on ${device})`;
}

export class VaultBusyError extends Error {
	override name = "VaultBusyError";

	constructor(holder: Holder) {
		super(`${describe(holder)} is working on this vault. Try again when it has finished.`);
	}
}

export const LOCKS_FOLDER = "locks";
const RENEW_EVERY = 20 * SECOND;
/** Each renewal is a file for sync to carry, so the plugin renews seldom unless it is asked. */
const PLUGIN_RENEWS_EVERY = 5 * MINUTE;
/** Longer than the minute to which a hidden window's timers are slowed. */
const STALE_AFTER = 90 * SECOND;

/** The file by which a waiting process asks a holder to renew its claim. */
const requestFor = (claim: string): string => `${claim}.asked`;

/**
 * Keeps two processes from writing one vault's stores. Each writes a claim of its own and then
 * looks for others, which needs no atomic create. A claim that is not renewed goes stale.
 */
export class VaultLock {
	private readonly name = `${LOCKS_FOLDER}/${Math.random().toString(36).slice(2)}.json`;
	private stopRenewing: (() => void) | undefined;
	private renewal = Promise.resolve();
	private claimedAt = 0;

	constructor(
		private readonly context: StoreContext,
		private readonly identity: Identity,
	) {}

	/** `onLost` is called if another process took over, say while this device slept. */
	async acquire(onLost: (error: Error) => void): Promise<void> {
		if (this.identity.isAlone) return;
		for (let tries = 1; ; tries++) {
			await this.claim();
			const rival = await this.findRival();
			if (!rival) return this.renewLater(onLost);
			await this.context.storage.remove(this.name);
			// Two that claim at the same moment both step back, so it takes a few tries to be sure.
			if (tries === 4) throw new VaultBusyError(rival.holder);
			await this.pause(Math.ceil(Math.random() * 200));
			if (this.identity.isAlive(rival.holder) === undefined) await this.waitForOther(rival);
		}
	}

	/** Takes a fresh claim at its word, where `acquire` would wait to see whether its holder still runs. */
	async throwIfTaken(): Promise<void> {
		const rival = this.identity.isAlone ? undefined : await this.findRival();
		if (rival) throw new VaultBusyError(rival.holder);
	}

	/** Whether this device has no claim on the vault, live or not. */
	async isFree(): Promise<boolean> {
		for (const file of await this.context.storage.list(LOCKS_FOLDER)) {
			const claim = await this.read(`${LOCKS_FOLDER}/${file}`);
			if (claim && !this.isElsewhere(claim.holder)) return false;
		}
		return true;
	}

	async release(): Promise<void> {
		this.stopRenewing?.();
		this.stopRenewing = undefined;
		await this.renewal;
		await this.context.storage.remove(this.name);
	}

	private get renewsEvery(): number | undefined {
		return this.context.local && PLUGIN_RENEWS_EVERY;
	}

	private claim(): Promise<void> {
		const {
			renewsEvery,
			identity: { holder },
		} = this;
		this.claimedAt = this.context.clock.now();
		const claim = { version: 1, holder, at: this.claimedAt, renewsEvery };
		return this.context.storage.write(this.name, JSON.stringify(claim));
	}

	private async isRenewalDue(): Promise<boolean> {
		const { storage, clock } = this.context;
		if (Math.abs(clock.now() - this.claimedAt) >= (this.renewsEvery ?? 0)) return true;
		return (await storage.size(requestFor(this.name))) !== undefined;
	}

	private renewLater(onLost: (error: Error) => void): void {
		const renew = async (): Promise<void> => {
			if ((await this.context.storage.size(this.name)) === undefined) {
				throw new Error("Another Everlink took over this vault while this one was not responding.");
			}
			if (await this.isRenewalDue()) await this.claim();
			if (this.stopRenewing) this.renewLater(onLost);
		};
		this.stopRenewing = this.context.clock.after(RENEW_EVERY, () => {
			this.renewal = renew().catch(onLost);
		});
	}

	private async findRival(): Promise<Claim | undefined> {
		for (const file of await this.context.storage.list(LOCKS_FOLDER)) {
			const name = `${LOCKS_FOLDER}/${file}`;
			if (name === this.name || name.endsWith(requestFor(""))) continue;
			// A claim that cannot be read may be in the middle of its renewal.
			const claim = (await this.read(name)) ?? (await this.pause(200).then(() => this.read(name)));
			// What cannot be read in a synced folder may be another device's claim, half carried over.
			if (claim ? this.isElsewhere(claim.holder) : this.context.device !== undefined) continue;
			if (claim && this.isLive(claim)) return claim;
			await this.context.storage.remove(name);
		}
		return undefined;
	}

	/** A machine has one plugin and one host name for a vault, so a second of either is another device. */
	private isElsewhere({ host, device }: Holder): boolean {
		const { holder } = this.identity;
		return this.context.device !== undefined && host === holder.host && device !== holder.device;
	}

	/** Watches a claim until it goes, goes stale, or shows by its renewal that its holder lives. */
	private async waitForOther(rival: Claim): Promise<void> {
		const { storage, clock } = this.context;
		const askedAt = clock.now();
		if (rival.renewsEvery) await storage.write(requestFor(rival.name), "");
		try {
			for (let waited = 0; ; waited++) {
				const claim = await this.read(rival.name);
				if (!claim || !this.isLive(claim)) return;
				if (claim.at !== rival.at || clock.now() >= (this.identity.deadline ?? Infinity))
					throw new VaultBusyError(rival.holder);
				if (clock.now() - askedAt >= STALE_AFTER) return await storage.remove(rival.name);
				if (waited === 1)
					this.context.warn(
						`${describe(rival.holder)} holds this vault. Waiting to see if it still runs.`,
					);
				await this.pause(2 * SECOND);
			}
		} finally {
			await storage.remove(requestFor(rival.name));
		}
	}

	/** A process id may have been given out again, so a live one still needs a fresh claim. */
	private isLive({ holder, at, renewsEvery = 0 }: Claim): boolean {
		return (
			this.identity.isAlive(holder) !== false &&
			Math.abs(this.context.clock.now() - at) < renewsEvery + STALE_AFTER
		);
	}

	private async read(name: string): Promise<Claim | undefined> {
		const bytes = await this.context.storage.read(name);
		const claim = bytes && parseJson(ClaimSchema, new TextDecoder().decode(bytes));
		return claim && { ...claim, name };
	}

	private pause(milliseconds: number): Promise<void> {
		return sleep(this.context.clock, milliseconds, this.context.closing);
	}
}
