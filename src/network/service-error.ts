export type FailureKind =
	/** A passing fault of the archive. */
	| "transient"
	/** A passing fault of the site that is being archived. */
	| "later"
	/** The archive asked us to slow down. No fault of this page. */
	| "busy"
	/** The daily allowance is used up. */
	| "quota"
	/** Not now, and not again in this run, but another day may do. */
	| "another-day"
	/** No capture at this archive can work until the user acts: bad keys, a CAPTCHA. */
	| "halted"
	/** A submission gave no snapshot in time. */
	| "timeout"
	/** The archive cannot be reached at all. */
	| "unreachable"
	/** The archive answered, and has no snapshot that will do. */
	| "none"
	/** The archive cannot do this at all. */
	| "unsupported"
	/** The page seems to be gone. */
	| "dead"
	/** The archive will not show this page, so a capture would be of no use. */
	| "excluded"
	/** The archive or the site said no, and will again. */
	| "refused";

const HOPELESS: ReadonlySet<FailureKind> = new Set(["dead", "excluded", "refused"]);

/** A request that gave no result. The message is a sentence for the user. */
export class ServiceError extends Error {
	override name = "ServiceError";
	/** How often the work was tried before it was given up. */
	attempts = 1;

	constructor(
		readonly kind: FailureKind,
		message: string,
		/** Milliseconds to wait before the next try, when the service has said so. */
		readonly delay?: number,
	) {
		super(message);
	}

	get retryCanHelp(): boolean {
		return !HOPELESS.has(this.kind);
	}
}

/** A request that passed its time limit. */
export class NoAnswer extends ServiceError {
	constructor(message: string) {
		super("transient", message);
	}
}

/** The service answered, but the reply was cut short or cannot be decoded. */
export class UnreadableReply extends ServiceError {
	constructor(message: string) {
		super("transient", message);
	}
}

/** Stored redirects can form one. */
export class RedirectLoop extends ServiceError {
	constructor(message: string) {
		super("transient", message);
	}
}

export function failedAs(error: unknown, kind: FailureKind): error is ServiceError {
	return error instanceof ServiceError && error.kind === kind;
}

/** A failure that the service itself gave. Being offline or being stopped is none. */
export function isRefusal(error: unknown): error is ServiceError {
	return error instanceof ServiceError && error.kind !== "unreachable";
}

/** For `catch`, where a request is worth making but its failure changes nothing. */
export function ignoreRefusal(error: unknown): undefined {
	if (isRefusal(error)) return undefined;
	throw error;
}
