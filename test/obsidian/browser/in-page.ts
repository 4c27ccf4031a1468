/** The page's script: the same stand-in as under jsdom, with its ports leading back to Node. */
import type { Clock, Http } from "../../../src/ports";
import type { Options } from "../device";
import { scaledClock, type ScaledClock } from "../scaled-clock";
import { findClickable, findField } from "../screen";
import { type Obsidian, startObsidian } from "../start";
import type { Bridge } from "./bridge";
import { mountShell } from "./shell";

declare const sendInNode: Bridge["send"];
declare const waitInNode: Bridge["wait"];
declare const cancelInNode: Bridge["cancel"];

declare global {
	const standIn: typeof inPage;
}

let obsidian: Obsidian;
let lastKnownTime = 0;
let lastTimerId = 0;

const learnTime = (now: number) => (lastKnownTime = Math.max(lastKnownTime, now));

const bridgedClock: Clock = {
	now: () => lastKnownTime,
	after(milliseconds, callback) {
		const id = ++lastTimerId;
		let cancelled = false;
		void waitInNode(id, milliseconds).then((now) => {
			learnTime(now);
			if (!cancelled) callback();
		});
		return () => {
			cancelled = true;
			cancelInNode(id);
		};
	},
};

const bridgedHttp: Http = {
	async send(request) {
		const { now, response, failure } = await sendInNode(request);
		learnTime(now);
		if (!response) throw new Error(failure);
		return response;
	},
};

const inPage = {
	find: { clickable: findClickable, field: findField },

	/** Returns the names of the helpers that `call` takes. */
	async start({ now, scale, ...options }: Options & { now: number; scale?: ScaledClock["scale"] }) {
		learnTime(now);
		obsidian = await startObsidian({
			...options,
			http: bridgedHttp,
			clock: scale ? scaledClock(...scale) : bridgedClock,
			// At a high speed a notice would be gone before it could be read or photographed.
			noticeClock: scaledClock(1),
		});
		mountShell(obsidian.app);
		const members = Object.entries(Object.getOwnPropertyDescriptors(obsidian));
		return members.filter(([, { value }]) => typeof value === "function").map(([name]) => name);
	},

	async call({ name, given, now }: { name: string; given: unknown[]; now: number }) {
		learnTime(now);
		const result = await Reflect.get(obsidian, name)(...given);
		if (name === "restart") mountShell(obsidian.app);
		return result;
	},
};

Object.assign(window, { standIn: inPage });
