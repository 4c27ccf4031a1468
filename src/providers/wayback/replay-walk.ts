import { DAY } from "../../common/time";
import type { Call } from "../../network/call";
import { RedirectLoop } from "../../network/service-error";
import type { Search, Snapshot } from "../provider";
import { pickSnapshot } from "../search";
import type { Memento } from "./memento";
import type { Replay, Replayed } from "./replay";

const LONGEST_WALK = 8;
const YEAR = 365 * DAY;
/** The last leap lands on a page's first capture. */
const YEARS_TO_LEAP = [1, 4, 10, 40];

/** Searches a page's captures without the index. */
export class ReplayWalk {
	constructor(
		private readonly replay: Replay,
		private readonly page: string,
		private readonly call: Call,
	) {}

	/** From capture to capture. Gives the first good one, or the last that was reached. */
	async follow(start: Memento, way: "previous" | "next"): Promise<Memento> {
		let reached = start;
		for (let step = 0; step < LONGEST_WALK; step++) {
			const time = reached[way];
			const memento = time === undefined ? undefined : await this.at(time);
			if (typeof memento !== "object" || !memento.isOwn) break;
			reached = memento;
			if (!memento.flaw) break;
		}
		return reached;
	}

	/**
	 * A redirect does not name its neighbours, and error pages may go on for years, so this leaps
	 * back in time. `isUnarchived` is set when neither the newest nor the oldest capture exists.
	 */
	async explore(
		start: Replayed | undefined,
		search: Search,
		now: number,
	): Promise<{ found?: Snapshot; isUnarchived: boolean }> {
		const seen = typeof start === "object" ? [start, await this.follow(start, "next")] : [];
		const pick = (): Snapshot | undefined =>
			pickSnapshot(
				seen.flatMap(({ flaw, isOwn, snapshot }) => (isOwn && !flaw ? snapshot : [])),
				search,
			);
		const { near = now } = search;
		for (const years of start === "unsure" ? YEARS_TO_LEAP.slice(-1) : YEARS_TO_LEAP) {
			const memento = await this.at(Math.max(near - years * YEAR, 0));
			if (typeof memento !== "object") continue;
			seen.push(memento);
			if (memento.flaw && memento.isFirst) seen.push(await this.follow(memento, "next"));
			if ((pick()?.time ?? Infinity) <= near) break;
		}
		const isUnarchived = start === "unsure" && seen.length === 0 && search.near === undefined;
		return { found: pick(), isUnarchived };
	}

	private async at(time: number): Promise<Replayed> {
		try {
			return await this.replay.nearest(this.page, time, this.call);
		} catch (error) {
			if (error instanceof RedirectLoop) return "unsure";
			throw error;
		}
	}
}
