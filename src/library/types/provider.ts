import type { Snapshot } from "./snapshot";

export interface CustomSnapshot extends Pick<Snapshot, "timestamp" | "snapshot"> {
	url?: string | undefined;
	meta?: Snapshot["meta"] | undefined;
}

/** Written as methods, so that a provider may give its parameters narrower types. */
interface ProviderMethods {
	snapshots(url: string, context: { signal: AbortSignal }): Promise<CustomSnapshot[]>;
	download(
		snapshot: Snapshot,
		context: { signal: AbortSignal },
	): Promise<{ bytes: Uint8Array; contentType?: string | undefined }>;
	save(url: string, context: { signal: AbortSignal }): Promise<CustomSnapshot>;
}

/** An archive of your own. It can do what it has a method for. */
export interface CustomProvider {
	id: string;
	name?: string | undefined;
	snapshots?: ProviderMethods["snapshots"] | undefined;
	download?: ProviderMethods["download"] | undefined;
	save?: ProviderMethods["save"] | undefined;
}

/** One of `providers`, or your own. */
export type Provider = CustomProvider | { readonly id: string };
