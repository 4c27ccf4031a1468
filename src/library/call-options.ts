import { defaultProfile, type Profile } from "../profiles/profile";
import { parsePeriod, type Period } from "../urls/period";
import { ArchiveError } from "./errors";
import type { Options } from "./types";

/** The least value of each number. */
const LEAST = {
	timeout: 1,
	retries: 0,
	limit: 1,
	concurrency: 1,
	cacheAge: 0,
	loadAttempts: 1,
	captureAttempts: 1,
	timeoutAttempts: 1,
	rateLimitWait: 0,
	connectionWait: 0,
};

export type Layered = Options & { signal: AbortSignal; profile: Profile };

/** The call's options over the client's. One that is `undefined` hides nothing. */
export function layer(client: Options, call: Options = {}): Layered {
	const given = Object.fromEntries(Object.entries(call).filter(([, value]) => value !== undefined));
	const options: Options = { ...client, ...given };
	for (const [name, least] of Object.entries(LEAST)) {
		const value = options[name as keyof typeof LEAST];
		if (value !== undefined && !(value >= least))
			throw new ArchiveError(`${name} has to be a number from ${least} up.`);
	}
	const { allowPrivate = [], retries, signal = new AbortController().signal } = options;
	const usual = defaultProfile();
	const attempts = retries === undefined ? usual.attempts : retries + 1;
	return {
		...options,
		signal,
		profile: { ...usual, allowPrivatePatterns: allowPrivate, attempts },
	};
}

export function periodOf(
	date: string | Date | undefined,
	{ localTime }: Options,
): Period | undefined {
	if (date === undefined) return undefined;
	if (typeof date === "string") return parsePeriod(date, { isLocal: localTime });
	if (Number.isNaN(date.getTime())) throw new ArchiveError("A date is invalid.");
	return { from: date.getTime(), to: date.getTime() };
}
