import type { World } from "../archives/archive";
import type { CaptureStore } from "../archives/capture-store";
import type { Faults } from "../archives/faults";
import type { Range } from "../random";
import type { Gate } from "./gate";

export const ORIGIN = "https://web.archive.org";

export const DEFAULT_LIMITS = {
	savesPerMinute: 7,
	anonymousSavesPerMinute: 3,
	concurrentCaptures: 3,
	capturesPerDay: 30_000,
	anonymousCapturesPerDay: 200,
	capturesPerUrlPerDay: 5,
	/** Shared with TimeMaps. */
	cdxPerMinute: 30,
	replayPerMinute: 600,
	/** Lower it to make a client follow resume keys. */
	cdxRowsPerReply: 150_000,
};

export type WaybackLimits = typeof DEFAULT_LIMITS;

export interface WaybackSettings {
	captureDurationMs: Range;
	/** The share of captures, from 0 to 1, that end in an error worth retrying. */
	transientFailureRate: number;
	/** How long a finished capture stays hidden from look-ups. */
	visibilityLagMs: number;
	/** 14 digits that every new capture is dated with, for tests of exact output. */
	captureTimestamp?: string;
	cdxLatencyMs: Range;
	/** Refuses prefix, host and domain queries that come without keys. */
	wideCdxNeedsKeys: boolean;
	/** Whether replay and `/save/<url>` answer HEAD as they do GET, or with a 405. */
	head: "honoured" | "refused";
	/** What replay makes of `Range`. A bare 206 lacks `Memento-Datetime` and `Link`. */
	range: "honoured" | "bare" | "ignored";
}

export const DEFAULT_SETTINGS: WaybackSettings = {
	captureDurationMs: [4000, 15_000],
	transientFailureRate: 0,
	visibilityLagMs: 0,
	cdxLatencyMs: [300, 3000],
	wideCdxNeedsKeys: false,
	head: "honoured",
	range: "honoured",
};

/** What the parts of the Wayback Machine share. */
export interface Context extends World {
	store: CaptureStore;
	faults: Faults;
	gate: Gate;
	limits: WaybackLimits;
	settings: WaybackSettings;
	isExcluded(url: string): boolean;
	isGated(url: string): boolean;
}

export const replayUrl = (timestamp: string, url: string, flag = "") =>
	`${ORIGIN}/web/${timestamp}${flag}/${url}`;
