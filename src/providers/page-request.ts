import type { Call } from "../network/call";
import type { Lane } from "../network/lane";
import type { ServiceError } from "../network/service-error";
import type { UncleanedPage } from "../pages/web-url";
import type { Profile } from "../profiles/profile";

export type Activity = "looking" | "queued" | "capturing";

/** The request to archive one page, which each provider in the chain receives in turn. */
export interface PageRequest {
	page: string;
	/** Other spellings of the page. None of them is ever submitted. */
	uncleaned?: UncleanedPage[];
	profile: Profile;
	/** When the work began. A resumed run keeps this, so a capture made since is its own. */
	since: number;
	call: Call;
	/** Errors that hold for the rest of the run, so that nothing is asked twice. A key names a provider's captures (`wayback capture`), its look-ups, or one page there. */
	halts: Map<string, ServiceError>;
	/** Save Page Now options, on top of those that the profile sets. */
	options?: Record<string, string>;
	/** Hears which pages the captured one links to. */
	onOutlinks?: (urls: string[]) => void;
	/** Awaited at the last moment before the page is published. It may throw to prevent that. */
	beforeSubmit?: () => Promise<void>;
	/** When it returns true, the chain stops before that lane and returns a point to resume from. */
	isCrowded?: (lane: Lane, stage: "look-up" | "capture") => boolean;
	/** Makes the chain stop at an older snapshot where it would capture, and return a point to go on from later. */
	takesOlder?: boolean;
	report(activity: Activity, detail: string): void;
}
