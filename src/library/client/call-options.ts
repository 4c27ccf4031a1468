import { defaultProfile, type Profile } from "../../profiles/profile";
import { parsePeriod, type Period } from "../../urls/period";
import { invalidInput } from "../options/invalid-input";
import { readOptions } from "../options/read-options";
import { refuseRestraint } from "../options/unknown-options";
import type { ClientOptions, Options } from "../types";

const NAMES = [
	...(["signal", "timeout", "retries", "allowPrivate", "log", "saveOptions"] as const),
	...(["from", "to", "limit", "match", "concurrency", "cache", "cacheAge"] as const),
	...([
		"date",
		"target",
		"localTime",
		"flag",
		"capture",
		"unknownDate",
		"onDownloadError",
	] as const),
	...(["loadAttempts", "captureAttempts", "timeoutAttempts"] as const),
	...(["rateLimitWait", "connectionWait"] as const),
];

export type Layered = Options & { signal: AbortSignal; profile: Profile };

/** The call's options over the client's. One that is `undefined` hides nothing. */
export function layer(call: string, client: ClientOptions, own: Options | undefined): Layered {
	const options = {
		...readOptions("createArchive", client, [...NAMES, "cacheStorage"], refuseRestraint),
		...readOptions(call, own, NAMES, refuseRestraint),
	};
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
	if (Number.isNaN(date.getTime())) throw invalidInput("A date is invalid.");
	return { from: date.getTime(), to: date.getTime() };
}
