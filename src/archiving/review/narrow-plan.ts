import { createYielder } from "../../common/time";
import { LinkRules } from "../../profiles/link-rules";
import type { Profile } from "../../profiles/profile";
import type { RunSpec } from "../../profiles/run-spec";
import type { Skip } from "../../profiles/skip";
import { ignoredDomainIn, type Route } from "../../profiles/url-rules";
import type { Engine } from "../../vault/engine";
import type { NoteScope } from "../../vault/scope";
import { loadLinkHistory } from "../plan/link-history";
import type { Plan, PlannedLink, PlannedNote, Task } from "../plan/plan";

/** Whether the two differ by nothing but further ignored domains and excluded paths at the ends of their lists. */
export function onlyLeavesOutMore(before: Profile, after: Profile): boolean {
	const shortened = {
		...after,
		ignoredDomains: after.ignoredDomains.slice(0, before.ignoredDomains.length),
		excludedPaths: after.excludedPaths.slice(0, before.excludedPaths.length),
	};
	return (
		JSON.stringify(shortened) === JSON.stringify(before) &&
		!after.excludedPaths.slice(before.excludedPaths.length).some((glob) => glob.startsWith("!"))
	);
}

/** The plan for a profile that only leaves out more, made without reading a note. `wide` stays as it is. */
export async function narrowPlan(
	engine: Engine,
	wide: Plan,
	spec: RunSpec,
	scope: NoteScope,
	allNotes: { note: string }[],
): Promise<Plan> {
	const rules = new LinkRules(spec, await loadLinkHistory(engine, spec));
	const yieldIfDue = createYielder(engine.ports.clock);
	const added = spec.profile.ignoredDomains
		.slice(wide.spec.profile.ignoredDomains.length)
		.map(ignoredDomainIn);
	// The rules take as long as reading the notes, and a URL that is its own page spells out its host.
	const isUnaffected = ({ url, task }: PlannedLink): boolean =>
		url === task.page && !added.some((domain) => url.includes(domain));
	const tasks = new Map<Task, Task>();
	const notes: PlannedNote[] = [];
	for (const { target, links, skipped } of wide.notes) {
		await yieldIfDue();
		if (!scope.includes(target.note)) continue;
		const note: PlannedNote = { target: { ...target }, links: [], skipped: [...skipped] };
		notes.push(note);
		for (const link of links) {
			const route: Route | Skip = isUnaffected(link)
				? { page: link.url, chain: link.task.chain }
				: rules.route(link.url);
			if ("reason" in route) {
				note.skipped.push({ url: link.url, line: link.line, ...route });
				continue;
			}
			const task = tasks.get(link.task) ?? { ...link.task, uncleaned: undefined, links: [] };
			tasks.set(link.task, task);
			// A spelling that came from a link which is now left out must not be looked up.
			const { uncleaned } = route;
			if (uncleaned && !task.uncleaned?.some(({ page }) => page === uncleaned.page))
				(task.uncleaned ??= []).push(uncleaned);
			const kept = { ...link, note, task };
			note.links.push(kept);
			task.links.push(kept);
		}
	}
	const { included, excluded } = scope.select(allNotes);
	const unreadable = wide.unreadable.filter(({ note }) => scope.includes(note));
	const notesRead = included.length - unreadable.length;
	return {
		...wide,
		spec,
		rules,
		notes,
		tasks: [...tasks.values()],
		notesRead,
		unreadable,
		excluded,
	};
}
