import type { Clock, Storage } from "../ports";

/** Small texts that outlive the process, and that sync does not carry to another device. */
export interface LocalStorage {
	get(name: string): string | undefined;
	/** An empty text removes the entry. Returns false if there is no room. */
	set(name: string, text: string): boolean;
}

export interface StoreContext {
	storage: Storage;
	clock: Clock;
	/** Names this device's files in a folder that may be synced. Without it, each store is one file. */
	device?: string;
	/** Where changes wait, so that a synced folder is written seldom. */
	local?: LocalStorage;
	/** Tells the user about a file that could not be used. */
	warn(message: string): void;
	/** Called after work on the stores, so that what shows them can follow. */
	onChange(): void;
	/** Aborts when the host shuts down. */
	closing: AbortSignal;
}
