import type { OmittedNotes } from "./links";
import type { FolderOptions } from "./archiving";

export interface CheckOptions extends Pick<
	FolderOptions,
	"signal" | "log" | "profile" | "exclude"
> {
	/** Also compares each working page's text with its copy or snapshot. */
	content?: boolean | undefined;
}

/** `suspect` is broken now, and `dead` has failed three checks, three days apart. */
export type Health = "alive" | "suspect" | "dead" | "unknown";

export type ContentState = "same" | "changed" | "replaced" | "unknown";

/** One page, however many links lead to it. Times are ISO 8601, in UTC. */
export interface CheckedLink {
	url: string;
	health: Health;
	reason: string;
	/** The notes that link to it, relative to the vault. */
	notes: string[];
	/** Every link to it has an archive link. */
	archived: boolean;
	checkedAt: string;
	suspectSince?: string | undefined;
	/** The latest checks, oldest first. */
	history: { time: string; health: Health; reason: string }[];
	/** Present with the option `content`. */
	content?:
		| {
				state: ContentState;
				/** The share of the kept text that is still on the page, from 0 to 1. */
				kept?: number | undefined;
				/** The copy's path or the snapshot's address. */
				against?: string | undefined;
				reason?: string | undefined;
		  }
		| undefined;
}

/** As `everlink check --json` prints it. */
export interface CheckResult extends OmittedNotes {
	/** When `offline`, the pages that were not reached are left out. */
	state: "finished" | "offline";
	summary: Record<Health, number>;
	content?: Record<ContentState, number> | undefined;
	links: CheckedLink[];
	/** The links that were not visited, such as private ones. */
	skipped: { note: string; url: string; reason: string }[];
}
