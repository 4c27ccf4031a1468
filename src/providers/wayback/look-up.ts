import { DAY } from "../../common/time";
import type { Call } from "../../network/call";
import { failedAs, RedirectLoop } from "../../network/service-error";
import { toTimestamp } from "../../pages/timestamp";
import type { Clock } from "../../ports";
import type { Search, Snapshot } from "../provider";
import { pickSnapshot } from "../search";
import { snapshotOf } from "./addresses";
import type { Cdx } from "./cdx";
import type { Memento } from "./memento";
import type { Replay, Replayed } from "./replay";

const LONGEST_WALK = 8;

/**
 * Unchanged pages are stored as revisits, without a status, so the first pass takes those in. When
 * the nearest few are all error pages, as on a domain that was parked for years, the last pass
 * tries one capture from each year.
 */
const PASSES: [rows: number, parameters: Record<string, string>][] = [
	[6, { filter: "statuscode:(200|203|206|-)" }],
	[6, { filter: "statuscode:(200|203|206)" }],
	[40, { filter: "statuscode:(200|203|206)", collapse: "timestamp:4" }],
];

/**
 * Finds a good capture by the cheapest route. The replay address answers twenty times as many
 * requests as the index, so the index is asked only when the nearest capture will not do.
 */
export class LookUp {
	constructor(
		private readonly replay: Replay,
		private readonly cdx: Cdx,
		private readonly clock: Clock,
	) {}

	async find(page: string, search: Search, call: Call): Promise<Snapshot | undefined> {
		const nearest = await this.byReplay(page, search, call).catch((error: unknown) => {
			if (!failedAs(error, "transient")) throw error;
		});
		if (nearest === "none" || (nearest === "unsure" && search.quick)) return undefined;
		const memento = typeof nearest === "object" ? nearest : undefined;
		// A capture that redirects may lead to whoever owns the domain now, so the page's own come first.
		if (memento?.isGood && (memento.isOwn || search.quick) && answers(memento, search))
			return memento.snapshot;
		try {
			// With no capture at all, one question settles what would take one for each side.
			const isToConfirm =
				nearest === "unsure" && search.near !== undefined && search.side === undefined;
			if (isToConfirm && !(await this.fromIndex(page, "to", undefined, call))) return undefined;
			return (
				(await this.byIndex(page, search, call)) ??
				pickSnapshot(memento?.isGood ? [memento.snapshot] : [], search)
			);
		} catch (error) {
			// Some publishers' index is closed although their captures replay.
			if (!failedAs(error, "refused") || !nearest) throw error;
			const found = memento && (await this.byWalking(page, memento, search, call));
			if (memento && !found) throw error;
			return found;
		}
	}

	private async byReplay(page: string, { near, side }: Search, call: Call): Promise<Replayed> {
		const nearest = await this.replay.nearest(page, near ?? this.clock.now() + DAY, call);
		const isTooLate =
			typeof nearest === "object" && side !== "after" && nearest.snapshot.time > (near ?? Infinity);
		const earlier =
			isTooLate &&
			nearest.previous !== undefined &&
			(await this.replay.nearest(page, nearest.previous, call));
		return typeof earlier === "object" ? earlier : nearest;
	}

	private async byIndex(
		page: string,
		{ near, side }: Search,
		call: Call,
	): Promise<Snapshot | undefined> {
		const before = side === "after" ? undefined : await this.fromIndex(page, "to", near, call);
		return before || near === undefined || side === "before"
			? before
			: this.fromIndex(page, "from", near, call);
	}

	/** The last good capture up to a time, or the first from it. */
	private async fromIndex(
		page: string,
		bound: "to" | "from",
		time: number | undefined,
		call: Call,
	): Promise<Snapshot | undefined> {
		const range = time === undefined ? {} : { [bound]: toTimestamp(time) };
		const tried = new Set<number>();
		for (const [most, pass] of PASSES) {
			const limit = String(bound === "to" ? -most : most);
			const { snapshots: rows } = await this.cdx.query(
				{ url: page, matchType: "exact", limit, ...pass, ...range },
				call,
			);
			for (const row of bound === "to" ? rows.reverse() : rows) {
				if (!tried.has(row.time) && (await this.isGood(page, row, call)))
					return snapshotOf(page, row.time, row.page);
				tried.add(row.time);
			}
			// Well short of the limit, even if some rows had impossible dates: there are no more.
			if (rows.length <= most / 2) break;
		}
		return undefined;
	}

	/** Replay may serve a neighbour instead, which tells nothing against a row with a good status. */
	private async isGood(page: string, { time, meta }: Snapshot, call: Call): Promise<boolean> {
		try {
			const served = await this.replay.nearest(page, time, call);
			return typeof served === "object" && served.snapshot.time === time
				? served.isGood
				: meta?.status !== undefined;
		} catch (error) {
			if (error instanceof RedirectLoop) return false;
			throw error;
		}
	}

	/** From capture to capture: back to the first good one, and then forward to the first. */
	private async byWalking(
		page: string,
		start: Memento,
		search: Search,
		call: Call,
	): Promise<Snapshot | undefined> {
		const good = start.isGood ? [start.snapshot] : [];
		for (const way of ["previous", "next"] as const) {
			let time = start[way];
			for (let step = 0; step < LONGEST_WALK && time !== undefined; step++) {
				const memento = await this.replay.nearest(page, time, call);
				if (typeof memento !== "object") break;
				if (memento.isGood) good.push(memento.snapshot);
				time = memento.isGood ? undefined : memento[way];
			}
		}
		return pickSnapshot(good, search);
	}
}

/** Whether the nearest capture is what was searched for, with no other between it and `near`. */
function answers({ snapshot, isFirst }: Memento, { near = Infinity, side }: Search): boolean {
	return snapshot.time <= near
		? side !== "after"
		: side === "after" || (isFirst && side !== "before");
}
