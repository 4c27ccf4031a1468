import { createYielder } from "../../common/time";
import { readNote } from "../../notes/formats/parse-note";
import { readProperties } from "../../notes/properties/properties";
import { parseWebUrl, siteOf } from "../../pages/web-url";
import { eachNote } from "../../vault/each-note";
import type { Engine } from "../../vault/engine";
import { pathExclusion } from "../../vault/scope";
import type { Plan, PlannedNote } from "../plan/plan";

export interface FolderCount {
	links: number;
	/** The notes that the profile's excluded paths kept from being read. */
	unread: number;
}

/** What a plan holds, counted by the things that a user can leave out or include. */
export interface PlanContents {
	/** Links by site, with the sites that the profile ignores. */
	sites: Map<string, number>;
	/** A folder counts all that lies below it. */
	folders: Map<string, FolderCount>;
	/** Links by the name of their property, with the properties that the profile does not include. */
	properties: Map<string, number>;
}

function add(counts: Map<string, number>, name: string, amount = 1): void {
	counts.set(name, (counts.get(name) ?? 0) + amount);
}

/** Links by site, the most linked first. */
export async function countSites(engine: Engine, { tasks }: Plan): Promise<Map<string, number>> {
	const yieldIfDue = createYielder(engine.ports.clock);
	const sites = new Map<string, number>();
	for (const [index, { page, links }] of tasks.entries()) {
		if (index % 512 === 511) await yieldIfDue();
		const url = parseWebUrl(page);
		add(sites, url ? siteOf(url) : page, links.length);
	}
	return new Map([...sites].sort((a, b) => b[1] - a[1]));
}

function countFolders(plan: Plan, allNotes: { note: string }[]): Map<string, FolderCount> {
	const folders = new Map<string, FolderCount>();
	const count = (note: string, key: keyof FolderCount, amount: number): void => {
		for (let end = note.indexOf("/"); end > 0; end = note.indexOf("/", end + 1)) {
			const counts = folders.get(note.slice(0, end)) ?? { links: 0, unread: 0 };
			folders.set(note.slice(0, end), counts);
			counts[key] += amount;
		}
	};
	for (const { target, links, skipped } of plan.notes) {
		const ignored = skipped.filter(({ reason }) => reason === "ignored-domain").length;
		if (links.length + ignored > 0) count(target.note, "links", links.length);
	}
	const exclusion = pathExclusion("excluded-path", plan.spec.profile.excludedPaths);
	for (const { note } of allNotes) if (exclusion.matches(note)) count(note, "unread", 1);
	return folders;
}

/** A plan does not keep the names of properties, so the front matter of the notes in question is read. */
async function countProperties(engine: Engine, plan: Plan): Promise<Map<string, number>> {
	const linesOf = ({ links, skipped }: PlannedNote): number[] =>
		[
			...(plan.spec.profile.properties.length > 0 ? links : []),
			...skipped.filter(
				({ reason, url }) => reason === "property" && "page" in plan.rules.route(url),
			),
		].map(({ line }) => line);
	const counts = new Map<string, number>();
	const notes = plan.notes.map((planned) => ({ note: planned.target.note, planned }));
	await eachNote(engine, notes, async ({ note, planned }) => {
		const lines = linesOf(planned);
		if (lines.length === 0) return;
		const parsed = await readNote(engine.ports.notes, note);
		const lineAt = parsed.lineCounter();
		for (const [name, { valueSpan, end }] of readProperties(parsed.text)) {
			const [first, last] = [lineAt(valueSpan.start), lineAt(end)];
			const links = lines.filter((line) => first <= line && line <= last).length;
			if (links > 0 && name.trim() !== "") add(counts, name, links);
		}
	});
	return counts;
}

export async function contentsOf(
	engine: Engine,
	plan: Plan,
	allNotes: { note: string }[],
): Promise<PlanContents> {
	const sites = await countSites(engine, plan);
	for (const { skipped } of plan.notes) {
		// The detail starts with the ignored domain.
		for (const { reason, detail = "" } of skipped)
			if (reason === "ignored-domain") add(sites, detail.replace(/,.*/, ""));
	}
	return {
		sites,
		folders: countFolders(plan, allNotes),
		properties: await countProperties(engine, plan),
	};
}
