import { type FailureGroup, groupFailures } from "../../../archiving/causes/causes";
import { failuresRevision, listFailures } from "../../../archiving/failed/failed-list";
import { recountFailures } from "../../../archiving/failed/recount";
import { SECOND } from "../../../common/time";
import type { Context } from "../../context";
import { Delayed } from "../../delayed";

/** Groups the failed links for the panel, and recounts a note's when it or its entries change. */
class FailureWatch {
	private revision: number | undefined;
	private grouped: FailureGroup[] = [];
	/** For each note with failures, the sum of their times, which changes when one fails anew. */
	private stamps = new Map<string, number>();
	private stale = new Set<string>();
	private readonly recount: Delayed;

	constructor(private readonly context: Context) {
		const { app, plugin, engine, settings } = context;
		this.recount = new Delayed(engine, () => {
			const notes = this.stale;
			this.stale = new Set();
			return recountFailures(engine, settings.profile, notes);
		});
		plugin.registerEvent(app.vault.on("modify", ({ path }) => this.touch(path)));
		plugin.registerEvent(app.vault.on("delete", ({ path }) => this.touch(path)));
	}

	/** Worked out anew only when the log has changed, since the panel asks twice a second. */
	get groups(): FailureGroup[] {
		const { engine } = this.context;
		if (this.revision === failuresRevision(engine)) return this.grouped;
		this.revision = failuresRevision(engine);
		const failures = listFailures(engine).reverse();
		const before = this.stamps;
		this.stamps = new Map();
		for (const { note, time } of failures)
			this.stamps.set(note, (this.stamps.get(note) ?? 0) + time);
		for (const [note, stamp] of this.stamps) if (before.get(note) !== stamp) this.touch(note);
		return (this.grouped = groupFailures(failures));
	}

	private touch(note: string): void {
		if (!this.stamps.has(note)) return;
		if (this.stale.size === 0) this.recount.start(2 * SECOND);
		this.stale.add(note);
	}
}

const watches = new WeakMap<Context, FailureWatch>();

/** The newest failure comes first in each group. Watching starts at the first call. */
export function failureGroups(context: Context): FailureGroup[] {
	const watch = watches.get(context) ?? new FailureWatch(context);
	watches.set(context, watch);
	return watch.groups;
}
