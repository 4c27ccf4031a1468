import type { DownloadProblem } from "./types";

/** Why a call failed. docs/library.md says what to do about each. */
export type ErrorKind =
	| "invalid-input"
	| "too-large"
	| "private"
	| "settings"
	| "locked"
	| "unsupported"
	| DownloadProblem["kind"]
	| "other";

/** What every call rejects with, unless it was aborted. */
export class ArchiveError extends Error {
	override name = "ArchiveError";
	readonly kind: ErrorKind;

	constructor(message?: string, options?: { kind?: ErrorKind | undefined; cause?: unknown }) {
		super(message, options);
		this.kind = options?.kind ?? "other";
	}
}

/** None of the client's providers can do what was asked. */
export class UnsupportedError extends ArchiveError {
	override name = "UnsupportedError";
	override readonly kind: ErrorKind = "unsupported";
}
