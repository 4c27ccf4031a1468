import type { Call } from "../network/call";
import type { Lane } from "../network/lane";
import type { ServiceError } from "../network/service-error";
import type { Profile } from "../profiles/profile";

export type Activity = "looking" | "queued" | "capturing";

/** One page on its way through a chain. */
export interface Errand {
	page: string;
	profile: Profile;
	/** When the work began. A resumed run keeps this, so a capture made since is its own. */
	since: number;
	call: Call;
	/** What has turned out to be shut for the whole run, such as `wayback capture` or one page there, and why. */
	halts: Map<string, ServiceError>;
	/** Save Page Now options, on top of those that the profile sets. */
	options?: Record<string, string>;
	/** Hears which pages the captured one links to. */
	onOutlinks?: (urls: string[]) => void;
	/** Awaited at the last moment before the page is published. It may throw to prevent that. */
	beforeSubmit?: () => Promise<void>;
	/** When it says yes, the walk stops short of that lane and returns a bookmark. */
	isCrowded?: (lane: Lane) => boolean;
	report(activity: Activity, detail: string): void;
}
