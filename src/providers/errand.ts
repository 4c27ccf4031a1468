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
	report(activity: Activity, detail: string): void;
}
