import type { Call } from "../../network/call";
import type { Lane } from "../../network/lane";
import type { Service } from "../../network/service";
import { ignoreRefusal, ServiceError } from "../../network/service-error";
import { DAY } from "../../network/time";
import { looksLikeFile } from "../landing";
import type { Search, Snapshot } from "../provider";
import { toTimestamp } from "../timestamp";
import { replayAddress, snapshotOf } from "./addresses";
import type { Cdx } from "./cdx";
import { type Memento, readMemento, throwIfExcluded } from "./memento";

const LONGEST_WALK = 8;
const ENOUGH_BYTES = 64 * 1024;

/**
 * Unchanged pages are stored as revisits, without a status, so the first pass takes those in. When
 * the nearest few all pretend, as on a domain that was parked for years, the last goes by years.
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
	readonly lane: Lane;

	constructor(
		private readonly service: Service,
		private readonly cdx: Cdx,
	) {
		// 600 a minute are allowed, and a look-up is two: the redirect and the capture it leads to.
		this.lane = service.lane("replay", 8, { requests: 240 });
	}

	async find(page: string, search: Search, call: Call): Promise<Snapshot | undefined> {
		const { near, side, quick } = search;
		let nearest: Memento | undefined;
		try {
			nearest = await this.replay(page, near ?? this.service.network.clock.now() + DAY, call);
			// "None" is also the answer when the nearest capture redirects to a page that has none.
			if (!nearest && quick) return undefined;
			if (
				side !== "after" &&
				nearest?.previous !== undefined &&
				nearest.snapshot.time > (near ?? Infinity)
			) {
				nearest = (await this.replay(page, nearest.previous, call)) ?? nearest;
			}
			if (nearest?.isGood && answers(nearest, search)) return nearest.snapshot;
		} catch (error) {
			if (!(error instanceof ServiceError && error.kind === "transient")) throw error;
		}
		try {
			const before = side === "after" ? undefined : await this.fromIndex(page, "to", near, call);
			if (before || near === undefined || side === "before") return before;
			// The nearest may be a good capture of the page that this one redirects to, which the index omits.
			const isLater = nearest?.isGood && nearest.snapshot.time > near;
			return (
				(await this.fromIndex(page, "from", near, call)) ??
				(isLater ? nearest?.snapshot : undefined)
			);
		} catch (error) {
			const isGated = error instanceof ServiceError && error.kind === "refused";
			const found = isGated ? await this.walkBack(page, nearest, call) : undefined;
			if (!found) throw error;
			const isWrongSide = side === (found.time > (near ?? Infinity) ? "before" : "after");
			return isWrongSide ? undefined : found;
		}
	}

	/** The capture nearest that time, in either direction. `undefined` when there is none at all. */
	private async replay(page: string, time: number, call: Call): Promise<Memento | undefined> {
		const url = replayAddress(time, page, "id_");
		// A page's start tells whether it pretends. Of a file, which may be a film, the headers are enough.
		const headers = looksLikeFile(page) ? { Range: "bytes=0-0" } : undefined;
		const request = { url, headers, enoughBytes: ENOUGH_BYTES };
		const response = await this.service.send(this.lane, request, call);
		const memento = readMemento(page, response);
		if (memento) return memento;
		throwIfExcluded(response);
		if (response.status === 404) return undefined;
		throw this.service.unexpected(response);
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
			const query = { url: page, matchType: "exact", limit, ...pass, ...range };
			const { snapshots: rows } = await this.cdx.query(query, call);
			for (const row of bound === "to" ? rows.reverse() : rows) {
				if (tried.has(row.time)) continue;
				tried.add(row.time);
				// Replay may serve a neighbour instead, which tells nothing against a row with a good status.
				const served = await this.replay(page, row.time, call);
				const isGood =
					served?.snapshot.time === row.time ? served.isGood : row.meta?.status !== undefined;
				if (isGood) return snapshotOf(page, row.time, row.page);
			}
			// Well short of the limit, even if some rows had impossible dates: there are no more.
			if (rows.length <= most / 2) break;
		}
		return undefined;
	}

	/** False only when the archive shows this very capture and it is no good. A fresh one may not show yet. */
	async mayBeGood({ page, time }: Snapshot, call: Call): Promise<boolean> {
		const served = looksLikeFile(page)
			? undefined
			: await this.replay(page, time, call).catch(ignoreRefusal);
		return served?.snapshot.time !== time || served.isGood;
	}

	/** For publishers whose index is closed although their captures replay. */
	private async walkBack(
		page: string,
		start: Memento | undefined,
		call: Call,
	): Promise<Snapshot | undefined> {
		let memento = start;
		for (let step = 0; step < LONGEST_WALK && memento?.previous && !memento.isGood; step++) {
			memento = await this.replay(page, memento.previous, call);
		}
		return memento?.isGood ? memento.snapshot : undefined;
	}
}

/** Whether the nearest capture is what was searched for, with no other between it and `near`. */
function answers({ snapshot, isFirst }: Memento, { near = Infinity, side }: Search): boolean {
	return snapshot.time <= near
		? side !== "after"
		: side === "after" || (isFirst && side !== "before");
}
