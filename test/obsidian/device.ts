import type { Clock, Http, HttpRequest } from "../../src/ports";
import { Disk, type DiskChange, parentOf, toBytes } from "./disk";
import { scaledClock } from "./scaled-clock";

export interface Options {
	/** The source text of `main.js`. */
	bundle: string;
	files?: Record<string, string | Uint8Array>;
	secrets?: Record<string, string>;
	/** Answers `requestUrl`. Without it the device is offline. */
	http?: Http;
	/** Backs the timers and `Date`. Real time by default. */
	clock?: Clock;
	/** Times how long notices stay up, when that should not be `clock`. */
	noticeClock?: Clock;
	mobile?: boolean;
	/** The user switches the plugin on in a running app, so `onUserEnable` is called. */
	firstRun?: boolean;
}

const OFFLINE: Http = { send: () => Promise.reject(new Error("net::ERR_INTERNET_DISCONNECTED")) };

/** All that outlives a restart of the app, and the record of what the app did. */
export function createDevice(options: Options) {
	const clock = options.clock ?? scaledClock(1);
	const disk = new Disk(() => clock.now());
	for (const [path, content] of Object.entries(options.files ?? {})) {
		disk.mkdir(parentOf(path));
		disk.write(path, toBytes(content));
	}
	return {
		clock,
		disk,
		noticeClock: options.noticeClock ?? clock,
		http: options.http ?? OFFLINE,
		mobile: options.mobile ?? false,
		online: true,
		clipboard: "",
		isPoppedOut: false,
		secrets: new Map(Object.entries(options.secrets ?? {})),
		localStorage: new Map<string, string>(),
		reads: [] as string[],
		writes: [] as DiskChange[],
		requests: [] as HttpRequest[],
		openedUrls: [] as string[],
	};
}

export type Device = ReturnType<typeof createDevice>;
