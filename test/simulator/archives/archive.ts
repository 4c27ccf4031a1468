import type { Clock } from "../../../src/ports";
import type { Incoming, Outcome } from "../network/exchange";
import { toTime, type Moment } from "../time/timestamps";
import type { LiveWeb } from "../web/live-web";
import { renderPage, type PageContent } from "../web/pages";
import { CaptureStore, type Capture } from "./capture-store";
import { COMMON_FAULTS } from "./common-faults";
import { Faults, type FaultOptions, type InjectedFault } from "./faults";
import { withScheme } from "./url-key";

export type ViolationKind = "rate-limit" | "session-limit" | "firewall" | "key-leak";

/** What all services share. */
export interface World {
	clock: Clock;
	web: LiveWeb;
	seed: number;
	report(kind: ViolationKind, request: Incoming, detail: string): void;
}

/** A request that a service has recognised but not yet carried out. */
export interface Call<Route> {
	route: Route;
	/** The page that the request is about. */
	page?: string;
	answer(): Outcome;
}

export type CaptureContent = PageContent &
	Pick<Capture, "revisit" | "truncated" | "id" | "collection">;

/** A simulated service. None sets a timer: its state follows from the time of each request. */
export abstract class Archive<Fault extends string, Route extends string> {
	protected readonly store: CaptureStore;
	protected readonly faults = new Faults();

	constructor(
		protected readonly world: World,
		readonly hosts: readonly string[],
		readonly faultNames: readonly Fault[],
	) {
		this.store = new CaptureStore(world.clock);
	}

	/** A capture dated in the future appears when its time comes. */
	addCapture(url: string, time: Moment, content: CaptureContent = {}): Capture {
		const { revisit, truncated, id, collection } = content;
		return this.store.add(url, toTime(time), renderPage(url, content), {
			revisit,
			truncated,
			id,
			collection,
		});
	}

	/** The finished captures of a page, oldest first, whether or not look-ups show them yet. */
	captures(url: string): Capture[] {
		return this.store.stored(url);
	}

	inject(fault: Fault, options: FaultOptions<Route> = {}): InjectedFault {
		if (!this.faultNames.includes(fault)) {
			throw new Error(`No fault "${fault}" here. Choose from: ${this.faultNames.join(", ")}.`);
		}
		return this.faults.add(fault, options);
	}

	clearFaults(): void {
		this.faults.clear();
	}

	/** Gives nothing for the site's ordinary pages, which the live web serves. */
	handle(request: Incoming): Outcome | undefined {
		const call = this.recognise(request);
		if (!call) return undefined;
		const fault = this.faults.take(COMMON_FAULTS, call.page, call.route);
		return fault ? fault(call.answer) : call.answer();
	}

	protected abstract recognise(request: Incoming): Call<Route> | undefined;
}

/** The page named at the end of an archive's path, raw or percent-encoded as a whole. */
export function pageInPath(tail: string): string {
	if (!/^https?%3A/i.test(tail)) return withScheme(tail);
	return new URLSearchParams(`url=${tail}`).get("url")!;
}
