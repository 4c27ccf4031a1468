import { Chain } from "../chain/chain";
import type { Network } from "../network/service";
import type { Ports } from "../ports";
import type { Keys } from "../providers/provider";
import type { Providers } from "../providers/providers";
import { allProviders } from "../providers/registry";
import { cacheInFiles, ListingCache } from "../stores/listing-cache";
import type { StoreContext } from "../stores/store-context";
import { Stores } from "../stores/stores";
import type { Identity } from "../stores/vault-lock";
import { CopyIndex } from "./files/copy-index";
import type { VaultLayout } from "./scope";

/** What a host gives the core. */
export interface Host extends Pick<StoreContext, "device" | "local"> {
	ports: Ports;
	/** Without it, only the profile leaves notes out. */
	layout?: VaultLayout;
	identity: Identity;
	keys: () => Keys;
	warn: (message: string) => void;
	/** For engines that work side by side and must keep to one set of rate limits. */
	shared?: Pick<Engine, "network" | "providers" | "chain">;
}

/** What ends any work that is under way when the host shuts down. No fault. */
export class Closed extends Error {
	override name = "Closed";
	override message = "Everlink is shutting down.";
}

/** The core for one vault. Every use case takes it; making it reads and sends nothing. */
export class Engine {
	readonly ports: Ports;
	readonly layout: VaultLayout;
	readonly network: Network;
	readonly stores: Stores;
	readonly providers: Providers;
	readonly chain: Chain;
	readonly cache: ListingCache;
	readonly copies: CopyIndex;
	readonly local: Host["local"];
	private readonly closer = new AbortController();
	private readonly listeners = new Set<() => void>();

	constructor({ ports, layout, identity, keys, warn, device, local, shared }: Host) {
		const { http, clock, storage } = ports;
		this.ports = ports;
		this.local = local;
		this.layout = layout ?? { exclusions: () => Promise.resolve([]) };
		this.stores = new Stores(
			{
				storage,
				clock,
				device,
				local,
				warn,
				closing: this.closing,
				onChange: () => this.changed(),
			},
			identity,
		);
		this.network = shared?.network ?? { http, clock, meter: this.stores.usage };
		this.providers = shared?.providers ?? allProviders(this.network, keys);
		this.cache = new ListingCache(cacheInFiles(storage, device));
		this.copies = new CopyIndex(ports.files, this.closing, () => this.changed());
		this.chain = shared?.chain ?? new Chain(this.providers, this.stores.snapshots, clock);
	}

	/** Aborts when the host shuts down. Runs then stop without touching another note. */
	get closing(): AbortSignal {
		return this.closer.signal;
	}

	/** Reads whatever another process has stored since the last time. It needs no lock. */
	refresh(): Promise<void> {
		return this.stores.load();
	}

	/** Keeps other processes out of the vault for a job that takes several use cases. */
	withLock<T>(work: () => Promise<T>): Promise<T> {
		return this.stores.holding(work);
	}

	close(): void {
		this.closer.abort(new Closed());
	}

	/** The listener is called very often, so it should only schedule its work. */
	onChange(listener: () => void): () => void {
		this.listeners.add(listener);
		return () => this.listeners.delete(listener);
	}

	changed(): void {
		for (const listener of this.listeners) listener();
	}
}
