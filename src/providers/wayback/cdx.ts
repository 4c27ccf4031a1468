import * as v from "valibot";
import { parseJson } from "../../common/json";
import { MINUTE, SECOND } from "../../common/time";
import type { Call } from "../../network/call";
import { Lane } from "../../network/lane";
import { textOf } from "../../network/replies";
import { retrying } from "../../network/retry";
import type { Service } from "../../network/service";
import { failedAs, NoAnswer, ServiceError } from "../../network/service-error";
import { toTimestamp } from "../../pages/timestamp";
import { indexParameters, rowOf, snapshotsOf, tooMany, withQuery } from "../index-rows";
import type { Listing, Query, Snapshot } from "../provider";
import type { Account } from "./account";
import { ORIGIN } from "./addresses";
import { throwIfExcluded } from "./memento";

const Table = v.array(v.array(v.string()));
const FIELDS = "timestamp,original,statuscode,mimetype,digest,length";
const FEW_ROWS = 1000;
const PAGE_ROWS = 10_000;
const MOST_ROWS = 100_000;
/** The index has spells of errors and of slowness, during which look-ups do without it. */
const SPELL = 5 * MINUTE;
const FAULTS_TO_BELIEVE = 3;
const LOOK_UP_TIMEOUT = MINUTE;
const SLOW_REPLY = 25 * SECOND;
const DOWN = "The Wayback Machine's index does not answer; it may be down.";
const GATED =
	"The Wayback Machine does not open its index for this. It often refuses whole domains, and some publishers' pages.";

export interface CdxPage {
	/** Oldest first. A revisit, which has the bytes of some earlier capture, has no status. */
	snapshots: Snapshot[];
	resumeKey?: string;
}

/** The Wayback Machine's index. It allows 30 requests a minute and asks clients to stay at 80%. */
export class Cdx {
	private readonly lane: Lane;
	/** Look-ups wait here, so that their wait is not taken for the slowness of the index. */
	private readonly turns: Lane;
	private faults = 0;
	private downUntil = -Infinity;
	private slowUntil = -Infinity;

	constructor(
		private readonly service: Service,
		private readonly account: Account,
	) {
		this.lane = service.lane("index", 6, { requests: 24 });
		this.turns = new Lane(service.network.clock, 6);
	}

	/** Whether it has lately been down or slow, so that other ways are best tried first. */
	get isStruggling(): boolean {
		return this.service.network.clock.now() < Math.max(this.downUntil, this.slowUntil);
	}

	/** Lets the next look-up ask, even if the index has lately been down. */
	tryAgain(): void {
		this.downUntil = -Infinity;
	}

	/** One page's captures, for a look-up. While the index is down, it fails without asking. */
	async lookUp(page: string, parameters: Record<string, string>, call: Call): Promise<Snapshot[]> {
		const { clock } = this.service.network;
		if (clock.now() < this.downUntil) throw new ServiceError("transient", DOWN);
		// With a limit of its own, a hanging index is not taken for the whole archive being away.
		const timed = { ...call, timeout: call.timeout ?? LOOK_UP_TIMEOUT };
		try {
			const query = { url: page, matchType: "exact", ...parameters };
			return await this.turns.run(call, async () => {
				const askedAt = clock.now();
				const { snapshots } = await this.query(query, timed);
				this.faults = 0;
				if (clock.now() - askedAt > SLOW_REPLY) this.beginSpell("slowUntil");
				return snapshots;
			});
		} catch (error) {
			const isFault = failedAs(error, "transient") && error.message !== DOWN;
			if (isFault && (++this.faults >= FAULTS_TO_BELIEVE || error instanceof NoAnswer))
				this.beginSpell("downUntil");
			throw error;
		}
	}

	/** The full capture with status 200 that is nearest a time. Its row tells its type and size. */
	async closest(page: string, time: number, call: Call): Promise<Snapshot | undefined> {
		const order = { sort: "closest", closest: toTimestamp(time) };
		return (await this.lookUp(page, { ...order, filter: "statuscode:200", limit: "1" }, call))[0];
	}

	/** The look-ups that wait for a turn are sent on to their other ways. */
	private beginSpell(kind: "downUntil" | "slowUntil"): void {
		const now = this.service.network.clock.now();
		if (now >= this[kind]) this.turns.rejectWaiting(new ServiceError("transient", DOWN));
		this[kind] = now + SPELL;
	}

	private async query(parameters: Record<string, string>, call: Call): Promise<CdxPage> {
		const path = withQuery("/cdx/search/cdx", { ...parameters, output: "json", fl: FIELDS });
		let response = await this.service.send(this.lane, { url: ORIGIN + path }, call);
		if (response.status === 403) throwIfExcluded(response);
		// Keys are said to open some of what is closed.
		if (response.status === 403 && this.account.hasKeys)
			response = await this.account.send(this.lane, path, {}, call);
		if (response.status === 403) throw new ServiceError("refused", GATED);
		const table = response.status === 200 ? parseJson(Table, textOf(response)) : undefined;
		if (!table) throw this.service.unexpected(response);
		// When more remains, an empty row and the key follow the last capture.
		const [resumeKey] = table.at(-2)?.length === 0 ? (table.at(-1) ?? []) : [];
		const [fields = [], ...rows] = table;
		const addressOf = (timestamp: string, page: string): string =>
			`${ORIGIN}/web/${timestamp}/${page}`;
		return {
			snapshots: snapshotsOf(
				this.service.id,
				rows.map((row) => rowOf(fields, row)),
				addressOf,
			),
			resumeKey,
		};
	}

	/** A domain's captures are sorted by address, so all are read. Those of one busy page are asked for from the end. */
	async list(query: Query, call: Call): Promise<Listing> {
		const isExact = query.match === "exact";
		const rows = isExact ? FEW_ROWS : PAGE_ROWS;
		let parameters = { ...indexParameters(query), limit: String(rows), showResumeKey: "true" };
		// A failure on a late page must not cost the earlier ones.
		const ask = (more: Record<string, string>): Promise<CdxPage> =>
			retrying(this.service.network.clock, call, (next) =>
				this.query({ ...parameters, ...more }, next),
			);
		let { snapshots, resumeKey } = await this.query(parameters, call);
		if (isExact && resumeKey !== undefined && snapshots.length > rows / 2) {
			parameters = { ...parameters, limit: String(-query.limit) };
			({ snapshots, resumeKey } = await ask({}));
		}
		for (const seen = new Set<string>(); resumeKey !== undefined && !seen.has(resumeKey);) {
			if (snapshots.length >= MOST_ROWS) return { snapshots, shortfall: tooMany(snapshots.length) };
			seen.add(resumeKey);
			const next = await ask({ resumeKey });
			[snapshots, resumeKey] = [snapshots.concat(next.snapshots), next.resumeKey];
		}
		return { snapshots };
	}
}
