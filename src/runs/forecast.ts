import { breather, SECOND } from "../network/time";
import { providerIdOf } from "../profiles/chains";
import type { SnapshotChoice } from "../profiles/profile";
import type { Provider } from "../providers/provider";
import { granted } from "../providers/wish";
import type { Engine } from "./engine";
import type { Plan, Task } from "./plan";
import { type SkipCount, skipCounts } from "./summary";
import { count, duration, figure } from "./wording";

/** What a run covers. `notes` are those with a link to work on. */
export interface Scope {
	notesRead: number;
	notes: number;
	links: number;
	pages: number;
	skipped: SkipCount[];
	snapshot: SnapshotChoice | "rescue";
}

/** What a user should know before a run starts. */
export interface Forecast extends Scope {
	/** Who will be sent URLs, and whether to capture them or only to look them up. */
	services: { provider: string; name: string; captures: boolean }[];
	/** If every page has a snapshot that will do, and if none has. */
	seconds: { least: number; most: number };
}

export const SNAPSHOT_WORDS: Record<SnapshotChoice, string> = {
	recent: "A recent one, else a new capture",
	new: "Always a new capture",
	"note-date": "From when the note was written",
	existing: "The newest there is; never capture",
};

/** Milliseconds of each lane's time that a task takes at the head of its chain. */
export function costOf(engine: Engine, { chain, wish }: Task): { lookUp: number; capture: number } {
	const providerOf = (member = chain[0]): Provider | undefined =>
		member && engine.providers.get(providerIdOf(member));
	const capturing = wish.mayCapture
		? chain.find((member) => engine.chain.canCapture(member))
		: undefined;
	return {
		lookUp: wish.search ? (providerOf()?.findLane?.interval ?? 0) : 0,
		capture: capturing ? (providerOf(capturing)?.capturer?.submissions().interval ?? 0) : 0,
	};
}

export async function forecastOf(engine: Engine, plan: Plan): Promise<Forecast> {
	const breathe = breather(engine.ports.clock);
	let links = 0;
	// Tasks with one chain cost the same unless they differ in searching or capturing, so one stands for its kind.
	const kinds: { task: Task; tasks: number }[] = [];
	for (const [index, task] of plan.tasks.entries()) {
		if (index % 1024 === 1023) await breathe();
		links += task.links.length;
		const { page, chain, wish } = task;
		if (engine.stores.memory.known(page).some((known) => granted(known, wish))) continue;
		const kind = kinds.find(
			({ task: other }) =>
				other.chain === chain &&
				!other.wish.search === !wish.search &&
				other.wish.mayCapture === wish.mayCapture,
		);
		if (kind) kind.tasks++;
		else kinds.push({ task, tasks: 1 });
	}
	let [lookUps, sureCaptures, allCaptures] = [0, 0, 0];
	const services = new Map<string, boolean>();
	for (const { task, tasks } of kinds) {
		const { lookUp, capture } = costOf(engine, task);
		lookUps += lookUp * tasks;
		allCaptures += capture * tasks;
		if (!task.wish.search) sureCaptures += capture * tasks;
		for (const member of task.chain) {
			const id = providerIdOf(member);
			const captures = task.wish.mayCapture && engine.chain.canCapture(member);
			services.set(id, captures || (services.get(id) ?? false));
		}
	}
	const seconds = (captures: number): number => Math.round(Math.max(lookUps, captures) / SECOND);
	return {
		notesRead: plan.notesRead,
		notes: plan.notes.filter((note) => note.links.length > 0).length,
		links,
		pages:
			plan.order.snapshot === "note-date"
				? new Set(plan.tasks.map(({ page }) => page)).size
				: plan.tasks.length,
		skipped: skipCounts([plan]),
		services: [...services].map(([provider, captures]) => ({
			provider,
			name: engine.providers.nameOf(provider),
			captures,
		})),
		snapshot: plan.order.rescue ? "rescue" : plan.order.snapshot,
		seconds: { least: seconds(sureCaptures), most: seconds(allCaptures) },
	};
}

export function describeScope({ links, pages, notes, notesRead, snapshot }: Scope): string {
	if (links === 0)
		return `No links to ${snapshot === "rescue" ? "rescue" : "archive"} in ${count(notesRead, "note")}.`;
	return `${count(links, "link")} to ${count(pages, "page")} in ${count(notes, "note")} (${figure(notesRead)} read).`;
}

export function describeServices({ services }: Forecast): string {
	const names = services.map(
		({ name, captures }) =>
			`${name} (${captures ? "look-ups and public captures" : "look-ups only"})`,
	);
	return names.join(", ") || "Nobody: every snapshot is known already";
}

export function describeEstimate({ seconds }: Forecast): string {
	const [least, most] = [duration(seconds.least * SECOND), duration(seconds.most * SECOND)];
	return least === most
		? most
		: `${least} to ${most}, depending on how many pages are archived already`;
}
