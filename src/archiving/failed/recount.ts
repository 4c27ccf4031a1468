import { groupBy } from "../../common/group-by";
import { isHiddenPlace } from "../../notes/hidden-places";
import { pageKey } from "../../pages/same-page";
import { type Decision, LinkRules, NO_HISTORY } from "../../profiles/link-rules";
import type { Profile } from "../../profiles/profile";
import { type Failure, isCopyFailure } from "../../stores/failed-log";
import { VaultBusyError } from "../../stores/vault-lock";
import { eachNote } from "../../vault/each-note";
import type { Engine } from "../../vault/engine";
import { loadFailures } from "./failed-list";
import { readLoggedNote } from "./logged-note";

/** How many of a note's links to one URL still lack what has failed: a snapshot, or a copy. */
function countLacking(failure: Failure, decisions: Decision[]): number {
	const shown = decisions.filter(({ link, property }) => property ?? !isHiddenPlace(link.place));
	// A run may have been asked for a property that the profile does not list.
	if (shown.length === 0) return Number(decisions.some(({ link }) => link.place === "property"));
	if (isCopyFailure(failure)) return shown.length;
	return shown.filter(({ protection }) => !protection || protection.time === -Infinity).length;
}

/** How many links each entry stands for now. Entries in a note that cannot be read get no count. */
async function countInNotes(
	engine: Engine,
	profile: Profile,
	failures: Failure[],
): Promise<Map<Failure, number>> {
	const { snapshots } = engine.stores;
	await snapshots.file.load();
	const rules = new LinkRules(
		{ profile, keepsLinks: true, force: false, handPicked: true, startedAt: 0 },
		{ ...NO_HISTORY, recorded: (page) => snapshots.known(page) },
	);
	const copies = failures.some(isCopyFailure) ? engine.copies : undefined;
	await copies?.load();
	const counts = new Map<Failure, number>();
	const byNote = groupBy(failures, ({ note }) => note);
	await eachNote(engine, byNote.keys(), async (written) => {
		const read = await readLoggedNote(engine, written);
		if ("reason" in read && !read.isMissing) return;
		const decisions = "reason" in read ? [] : rules.decide(read);
		const byUrl = groupBy(decisions, ({ link }) => link.url);
		const byPage = groupBy(decisions, ({ link }) => pageKey(link.url));
		for (const failure of byNote.get(written) ?? []) {
			const own = byUrl.get(failure.url) ?? byPage.get(pageKey(failure.url)) ?? [];
			const isCopied = isCopyFailure(failure) && copies?.find(failure.submittedUrl);
			counts.set(failure, isCopied ? 0 : countLacking(failure, own));
		}
	});
	return counts;
}

/**
 * The failed links as the notes are now: without those that have a snapshot or are gone. The log is
 * corrected too, unless another process has the vault. `notes` limits which notes are read.
 */
export async function recountFailures(
	engine: Engine,
	profile: Profile,
	notes?: ReadonlySet<string>,
): Promise<Failure[]> {
	const { stores } = engine;
	const all = await loadFailures(engine);
	const chosen = all.filter(({ note }) => notes?.has(note) ?? true);
	if (chosen.length === 0) return all;
	const counts = await countInNotes(engine, profile, chosen);
	const changed = new Map([...counts].filter(([{ links = 1 }, now]) => links !== now));
	if (changed.size === 0) return all;
	await stores
		.holding(() => {
			for (const [failure, links] of changed) {
				const entry = stores.failed.find(failure);
				if (entry?.time !== failure.time) continue;
				if (links === 0) stores.failed.remove(entry);
				else stores.failed.put({ ...entry, links });
			}
		})
		.catch((error: unknown) => {
			if (!(error instanceof VaultBusyError)) throw error;
		});
	return all.flatMap((failure) => {
		const links = changed.get(failure);
		return links === undefined ? failure : links === 0 ? [] : { ...failure, links };
	});
}
