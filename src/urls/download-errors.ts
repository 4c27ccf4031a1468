import { type FailureKind, NoAnswer, type ServiceError } from "../network/service-error";

export type DownloadErrorKind =
	| "not-archived"
	| "wrong-date"
	| "unknown-date"
	| "rate-limited"
	| "timeout"
	| "offline"
	| "load-failed"
	| "capture-failed"
	| "refused";

export type DownloadStep = "load" | "capture" | "wait" | "give-up";

export class DownloadError extends Error {
	override name = "DownloadError";

	constructor(
		readonly kind: DownloadErrorKind,
		message: string,
	) {
		super(message);
	}
}

const KINDS: Partial<Record<FailureKind, DownloadErrorKind>> = {
	transient: "load-failed",
	none: "load-failed",
	busy: "rate-limited",
	unreachable: "offline",
};

export function downloadErrorOf(error: ServiceError): DownloadError {
	const kind = error instanceof NoAnswer ? "timeout" : (KINDS[error.kind] ?? "refused");
	return new DownloadError(kind, error.message);
}

/** `load` goes again at once. After a 429 that is enough, since the lane itself then waits. */
export const USUAL_STEPS: Record<DownloadErrorKind, DownloadStep> = {
	"not-archived": "capture",
	// A fresh capture takes a while to show, and until then an older one is served.
	"wrong-date": "wait",
	"unknown-date": "give-up",
	"rate-limited": "load",
	timeout: "load",
	offline: "wait",
	"load-failed": "wait",
	"capture-failed": "give-up",
	refused: "give-up",
};
