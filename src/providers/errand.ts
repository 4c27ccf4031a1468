import type { Call } from "../network/call";
import type { ServiceError } from "../network/service-error";
import type { Profile } from "../profiles/profile";

export type Activity = "looking" | "queued" | "capturing";

/** One page on its way through a chain. */
export interface Errand {
	page: string;
	profile: Profile;
	call: Call;
	/** What has turned out to be shut for the whole run, such as `wayback capture`, and why. */
	halts: Map<string, ServiceError>;
	/** Save Page Now options, on top of those that the profile sets. */
	options?: Record<string, string>;
	/** Hears which pages the captured one links to. */
	onOutlinks?: (urls: string[]) => void;
	report(activity: Activity, detail: string): void;
}
