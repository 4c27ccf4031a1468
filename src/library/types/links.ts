import type { Snapshot } from "./snapshot";

export interface FoundLink {
	url: string;
	/** Offsets of the whole link in the text. */
	start: number;
	end: number;
	/** The line on which the link starts, counted from 1. */
	line: number;
	kind: "inline" | "reference" | "autolink" | "bare" | "html";
	image: boolean;
}

/** What became of a link. A dry run says what would: `insert`, `replace`, `record`, `copy` or `skip`. */
export type LinkStatus =
	| "inserted"
	| "replaced"
	| "recorded"
	| "unchanged"
	| "gone"
	| "failed"
	| "lost"
	| "dropped"
	| "waiting"
	| "skip"
	| "insert"
	| "replace"
	| "record"
	| "copy";

export interface TextLink {
	/** Counted from 1, in the text as it was before the call. */
	line: number;
	url: string;
	status: LinkStatus;
	/** The address that archives are asked for, without redirectors and tracking parameters. */
	page?: string | undefined;
	/** The providers that are asked for it, in order. */
	providers?: string[] | undefined;
	snapshot?: Snapshot | undefined;
	/** The id of the reason for skipping it, such as `private` or `already-archived`. */
	skip?: string | undefined;
	reason?: string | undefined;
}

export interface FolderLink extends Omit<TextLink, "status"> {
	/** Always a `LinkStatus`. The type stays open for programs that treat it as any string. */
	status: LinkStatus | (string & {});
	/** Relative to the vault. */
	note: string;
	/** The saved copy of the page, relative to the vault. */
	copy?: string | undefined;
}

/** The notes of a folder that a call did not work on. */
export interface OmittedNotes {
	unreadable: { note: string; reason: string }[];
	/** How many notes were left out, by reason. `vault` names another vault that holds them. */
	excluded: { reason: string; text: string; notes: number; vault?: string | undefined }[];
}
