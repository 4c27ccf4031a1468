import { DAY } from "../../common/time";
import type { Call } from "../../network/call";
import { failedAs, RedirectLoop, UnreadableReply } from "../../network/service-error";
import { toTimestamp } from "../../pages/timestamp";
import type { Clock } from "../../ports";
import type { Search, Snapshot } from "../provider";
import { pickSnapshot } from "../search";
import { snapshotOf } from "./addresses";
import type { Cdx } from "./cdx";
import type { Memento } from "./memento";
import type { Replay, Replayed } from "./replay";
import { ReplayWalk } from "./replay-walk";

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
 * requests as the index, so the index is asked only when the nearest captures will not do.
 */
export class LookUp {
	constructor(
		private readonly replay: Replay,
		private readonly cdx: Cdx,
		private readonly clock: Clock,
	) {}

	async find(page: string, search: Search, call: Call): Promise<Snapshot | undefined> {
		let isLoop = false;
		const nearest = await this.byReplay(page, search, call).catch((error: unknown) => {
			if (!failedAs(error, "transient")) throw error;
			isLoop = error instanceof RedirectLoop;
			// With replay failing too, the index is the only way left.
			if (!isLoop) this.cdx.tryAgain();
			return undefined;
		});
		const canExplore = nearest !== undefined || isLoop;
		if (nearest === "none" || (nearest === "unsure" && search.quick)) return undefined;
		const walk = new ReplayWalk(this.replay, page, call);
		const memento = typeof nearest === "object" ? nearest : undefined;
		if (memento?.isFirst) search.onFirst?.(memento.snapshot.time);
		// A capture that redirects may lead to whoever owns the domain now, so the page's own come first.
		const isRecent =
			search.quick && (!search.orOlder || (memento?.snapshot.time ?? 0) >= (search.notBefore ?? 0));
		if (memento && !memento.flaw && (memento.isOwn || isRecent) && answers(memento, search))
			return memento.snapshot;
		if (memento?.flaw && search.side !== "after") {
			if (memento.snapshot.time < notBeforeOf(search)) return undefined;
			const earlier = await walk.follow(memento, "previous");
			if (!earlier.flaw && answers(earlier, search)) return earlier.snapshot;
			if (earlier.isFirst && search.near === undefined) return undefined;
		}
		const explore = (): ReturnType<ReplayWalk["explore"]> =>
			walk.explore(nearest, search, this.clock.now());
		let explored = canExplore && this.cdx.isStruggling ? await explore() : undefined;
		if (explored?.found ?? explored?.isUnarchived) return explored.found;
		const served = pickSnapshot(memento && !memento.flaw ? [memento.snapshot] : [], search);
		try {
			// With no capture at all, one question settles what would take one for each side.
			const isToConfirm =
				nearest === "unsure" && search.near !== undefined && search.side === undefined;
			if (isToConfirm && !(await this.fromIndex(page, "to", undefined, call))) return undefined;
			return (await this.byIndex(page, search, call)) ?? served;
		} catch (error) {
			// The index is often down while replay works, and for some publishers it is closed.
			const isClosed = failedAs(error, "refused");
			if (!canExplore || !(isClosed || failedAs(error, "transient"))) throw error;
			explored ??= await explore();
			const found = explored.found ?? served;
			const isSettled =
				search.quick === true || (isClosed ? nearest === "unsure" : explored.isUnarchived);
			if (!found && !isSettled) throw error;
			return found;
		}
	}

	private async byReplay(page: string, search: Search, call: Call): Promise<Replayed> {
		const { near, side } = search;
		const time = near ?? this.clock.now() + DAY;
		const nearest = await this.replay.nearest(page, time, call, notBeforeOf(search));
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
			const rows = await this.cdx.lookUp(page, { limit, ...pass, ...range }, call);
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
				? !served.flaw
				: meta?.status !== undefined;
		} catch (error) {
			if (error instanceof RedirectLoop) return false;
			if (error instanceof UnreadableReply) return meta?.status !== undefined;
			throw error;
		}
	}
}

/** When the newest capture is older than this, the search is over. */
function notBeforeOf({ quick, orOlder, near, notBefore = -Infinity }: Search): number {
	return quick && !orOlder && near === undefined ? notBefore : -Infinity;
}

/** Whether the nearest capture is what was searched for, with no other between it and `near`. */
function answers({ snapshot, isFirst }: Memento, { near = Infinity, side }: Search): boolean {
	return snapshot.time <= near
		? side !== "after"
		: side === "after" || (isFirst && side !== "before");
}
