import { createHash } from "node:crypto";
import type { Clock } from "../../../src/ports";
import type { Reply } from "../network/exchange";
import { SECOND, toTimestamp } from "../time/timestamps";
import { urlKey, type MatchType } from "./url-key";

export interface Capture extends Reply {
	url: string;
	key: string;
	time: number;
	/** 14 digits in UTC. */
	timestamp: string;
	/** When the capture was finished, and when look-ups begin to show it. */
	storedAt: number;
	visibleAt: number;
	/** Wayback Machine: unchanged since the capture before, and listed with the status `-`. */
	revisit?: boolean;
	/** Wayback Machine: only the start was stored, and replay warns of it. */
	truncated?: boolean;
	/** The short id at archive.today, Perma.cc and WebCite. */
	id?: string;
	/** Archive-It's collection, or Common Crawl's crawl. */
	collection?: string;
}

const hostOf = (key: string) => key.split(")", 1)[0]!;

/** One archive's captures. Every list is oldest first. */
export class CaptureStore {
	private readonly byKey = new Map<string, Capture[]>();
	private readonly keysByHost = new Map<string, string[]>();

	constructor(private readonly clock: Clock) {}

	add(url: string, moment: number, content: Reply, details: Partial<Capture> = {}): Capture {
		const time = Math.floor(moment / SECOND) * SECOND;
		const key = urlKey(url);
		const dates = { time, timestamp: toTimestamp(time), storedAt: time, visibleAt: time };
		const capture = { ...content, url, key, ...dates, ...details };
		const siblings = this.byKey.get(key) ?? this.addKey(key);
		siblings.splice(siblings.findLastIndex((other) => other.time <= time) + 1, 0, capture);
		return capture;
	}

	stored(url: string): Capture[] {
		const now = this.clock.now();
		return (this.byKey.get(urlKey(url)) ?? []).filter(({ storedAt }) => storedAt <= now);
	}

	/** What a look-up finds, ordered by key and then by time. */
	visible(url: string, matchType: MatchType = "exact"): Capture[] {
		const now = this.clock.now();
		return this.matchingKeys(urlKey(url), matchType)
			.flatMap((key) => this.byKey.get(key) ?? [])
			.filter(({ visibleAt }) => visibleAt <= now);
	}

	private matchingKeys(key: string, matchType: MatchType): string[] {
		if (matchType === "exact") return [key];
		const host = hostOf(key);
		const subdomains = () => [...this.keysByHost.keys()].filter((h) => h.startsWith(`${host},`));
		return [host, ...(matchType === "domain" ? subdomains() : [])]
			.flatMap((name) => this.keysByHost.get(name) ?? [])
			.filter((other) => matchType !== "prefix" || other.startsWith(key))
			.sort();
	}

	private addKey(key: string): Capture[] {
		const host = hostOf(key);
		if (!this.keysByHost.has(host)) this.keysByHost.set(host, []);
		this.keysByHost.get(host)!.push(key);
		const captures: Capture[] = [];
		this.byKey.set(key, captures);
		return captures;
	}
}

/** In either direction. Of two that are as near, the later in the list wins. */
export function nearest(captures: Capture[], time: number): Capture | undefined {
	const distance = (capture: Capture) => Math.abs(capture.time - time);
	return captures.reduce<Capture | undefined>(
		(best, capture) => (best && distance(best) < distance(capture) ? best : capture),
		undefined,
	);
}

export const mediaType = ({ headers }: Reply) => headers["content-type"]!.split(";", 1)[0]!;

/** 32 characters of base 32 that are the same for the same body. */
export function digest({ body }: Reply): string {
	const hash = createHash("sha256").update(body).digest();
	return Array.from(hash, (byte) => "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567"[byte % 32]).join("");
}
