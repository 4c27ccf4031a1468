import * as v from "valibot";
import { DAY, MINUTE } from "../common/time";
import { livePage, writtenPage } from "../pages/web-url";
import { RecordFile } from "./record-file";
import type { StoreContext } from "./store-context";

const CheckSchema = v.object({
	time: v.number(),
	verdict: v.picklist(["alive", "suspect", "unknown"]),
	reason: v.string(),
});

const Entry = v.object({
	/** Oldest first. */
	checks: v.array(CheckSchema),
	/** The suspect checks that count: since the last success, and three days apart. */
	strikes: v.array(v.number()),
	/** The first checks, three days apart, of an unbroken series that found the server down. They become strikes if it lasts. */
	outage: v.optional(v.array(v.number())),
	markedDeadAt: v.optional(v.number()),
	/** Set when no provider had a copy. */
	isLost: v.optional(v.boolean()),
	/** Set when a look-up after a check found a snapshot that a rescue can use. */
	isRescuable: v.optional(v.boolean()),
});

export type Check = v.InferOutput<typeof CheckSchema>;
export type Health = Check["verdict"] | "dead";

export interface PageHealth {
	health: Health;
	reason: string;
	checkedAt: number;
	/** By when it had died, if it has been suspect since its last success. No later capture is trusted. */
	diedAt?: number;
	isLost: boolean;
	isRescuable: boolean;
	isMarked: boolean;
	history: Check[];
}

const STRIKES = 3;
/** A check that is scheduled for every third day may come a moment early. */
const STRIKE_GAP = 3 * DAY - 5 * MINUTE;
const LONGEST_OUTAGE = 60 * DAY;
const KEPT_CHECKS = 12;
const NEW: v.InferOutput<typeof Entry> = { checks: [], strikes: [] };

function withStrike(strikes: number[], time: number): number[] {
	const isApart = time - (strikes.at(-1) ?? -Infinity) >= STRIKE_GAP;
	return isApart && strikes.length < STRIKES ? [...strikes, time] : strikes;
}

/** Each page's history of checks, and what it adds up to. */
export class LinkHealth {
	readonly file: RecordFile<v.InferOutput<typeof Entry>>;

	constructor(context: StoreContext) {
		this.file = new RecordFile({ name: "health", version: 1, schema: Entry }, context);
	}

	/** `undefined` for a page that was never checked. */
	of(page: string, entry = this.file.get(page)): PageHealth | undefined {
		const { checks: history = [], strikes = [], markedDeadAt, isLost = false } = entry ?? {};
		const isRescuable = entry?.isRescuable === true && !isLost;
		const last = history.at(-1);
		if (markedDeadAt !== undefined) {
			const diedAt = Math.min(markedDeadAt, ...strikes);
			return {
				health: "dead",
				reason: "marked as dead by you",
				checkedAt: last?.time ?? markedDeadAt,
				diedAt,
				isLost,
				isRescuable,
				isMarked: true,
				history,
			};
		}
		if (!last) return undefined;
		// Only a success brings a page back, so an unknown result leaves a dead one dead.
		const isDead = strikes.length >= STRIKES;
		const telling =
			(isDead ? history.findLast(({ verdict }) => verdict === "suspect") : undefined) ?? last;
		const health = isDead ? "dead" : last.verdict;
		return {
			health,
			reason: telling.reason,
			checkedAt: last.time,
			diedAt: strikes[0],
			isLost,
			isRescuable,
			isMarked: false,
			history,
		};
	}

	ofLink(url: string): PageHealth | undefined {
		return this.file.count === 0 ? undefined : this.of(livePage(url), this.entryOf(url));
	}

	/** Moves what an earlier version stored under the link's uncleaned page to the cleaned one. */
	adopt(url: string): void {
		const [page, written] = [livePage(url), writtenPage(url)];
		const entry = page !== written && this.file.get(written) && this.entryOf(url);
		if (!entry) return;
		this.file.set(page, entry);
		this.file.delete(written);
	}

	/** The cleaned page's own checks count first, and the user's mark holds under either spelling. */
	private entryOf(url: string): v.InferOutput<typeof Entry> | undefined {
		const [own, older] = [this.file.get(livePage(url)), this.file.get(writtenPage(url))];
		if (!own || !older) return own ?? older;
		const checked = own.checks.length > 0 ? own : older;
		return { ...checked, markedDeadAt: own.markedDeadAt ?? older.markedDeadAt };
	}

	/** An unknown result neither counts nor resets, until the server has been down at every check for two months. */
	record(page: string, check: Check, isDown = false): void {
		const entry = this.file.get(page) ?? NEW;
		const keep = (last: Check): Check[] => [...entry.checks, last].slice(-KEPT_CHECKS);
		if (check.verdict === "alive")
			return this.file.set(page, {
				checks: keep(check),
				strikes: [],
				markedDeadAt: entry.markedDeadAt,
			});
		const outage = isDown ? withStrike(entry.outage ?? [], check.time) : undefined;
		if (outage?.length === STRIKES && check.time - Math.min(...outage) >= LONGEST_OUTAGE) {
			const reason = `${check.reason} at every check for two months`;
			const strikes = [...new Set([...entry.strikes, ...outage])]
				.sort((a, b) => a - b)
				.slice(0, STRIKES);
			const checks = keep({ ...check, verdict: "suspect", reason });
			return this.file.set(page, { ...entry, checks, strikes, outage });
		}
		const strikes =
			check.verdict === "suspect" ? withStrike(entry.strikes, check.time) : entry.strikes;
		this.file.set(page, { ...entry, checks: keep(check), strikes, outage });
	}

	/** Without a time, takes the mark away. */
	mark(url: string, markedDeadAt?: number): void {
		this.adopt(url);
		this.file.set(livePage(url), { ...(this.file.get(livePage(url)) ?? NEW), markedDeadAt });
	}

	/** Records the archives' answer on whether a broken page has a snapshot. */
	setRescuable(url: string, isRescuable: boolean): void {
		this.adopt(url);
		const entry = this.file.get(livePage(url));
		if (entry) this.file.set(livePage(url), { ...entry, isRescuable, isLost: !isRescuable });
	}

	setLost(url: string, isLost: boolean): void {
		this.adopt(url);
		const entry = this.file.get(livePage(url));
		if (entry && (entry.isLost ?? false) !== isLost)
			this.file.set(livePage(url), { ...entry, isLost });
	}
}
