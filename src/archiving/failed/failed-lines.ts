import { groupBy } from "../../common/group-by";
import type { ParsedNote } from "../../notes/formats/parsed-note";
import { isHiddenPlace } from "../../notes/hidden-places";
import { pageKey } from "../../pages/same-page";
import { type Decision, LinkRules, NO_HISTORY } from "../../profiles/link-rules";
import type { Profile } from "../../profiles/profile";
import { type Failure, isCopyFailure } from "../../stores/failed-log";
import { eachNote } from "../../vault/each-note";
import type { Engine } from "../../vault/engine";
import { readLoggedNote } from "./logged-note";

type PlacedDecision = Decision & { line: number };

function placedDecisions(rules: LinkRules, note: ParsedNote): PlacedDecision[] {
	const lineAt = note.lineCounter();
	return rules.decide(note).map((decision) => ({ ...decision, line: lineAt(decision.link.start) }));
}

/** Those of a note's links to one URL that still lack what has failed: a snapshot, or a copy. */
function stillLacking(failure: Failure, decisions: PlacedDecision[]): PlacedDecision[] {
	const shown = decisions.filter(({ link, property }) => property ?? !isHiddenPlace(link.place));
	// A run may have been asked for a property that the profile does not list.
	if (shown.length === 0)
		return decisions.filter(({ link }) => link.place === "property").slice(0, 1);
	if (isCopyFailure(failure)) return shown;
	return shown.filter(({ protection }) => !protection || protection.time === -Infinity);
}

/** The line of each link that an entry stands for now. Entries in a note that cannot be read are absent. */
export async function linesOfFailures(
	engine: Engine,
	profile: Profile,
	failures: Failure[],
): Promise<Map<Failure, number[]>> {
	const { snapshots } = engine.stores;
	await snapshots.file.load();
	const rules = new LinkRules(
		{ profile, keepsLinks: true, force: false, handPicked: true, startedAt: 0 },
		{ ...NO_HISTORY, recorded: (page) => snapshots.known(page) },
	);
	const copies = failures.some(isCopyFailure) ? engine.copies : undefined;
	await copies?.load();
	const lines = new Map<Failure, number[]>();
	const byNote = groupBy(failures, ({ note }) => note);
	await eachNote(engine, byNote.keys(), async (written) => {
		const read = await readLoggedNote(engine, written);
		if ("reason" in read && !read.isMissing) return;
		const decisions = "reason" in read ? [] : placedDecisions(rules, read);
		const byUrl = groupBy(decisions, ({ link }) => link.url);
		const byPage = groupBy(decisions, ({ link }) => pageKey(link.url));
		for (const failure of byNote.get(written) ?? []) {
			const own = byUrl.get(failure.url) ?? byPage.get(pageKey(failure.url)) ?? [];
			const isCopied = isCopyFailure(failure) && copies?.find(failure.submittedUrl);
			lines.set(failure, isCopied ? [] : stillLacking(failure, own).map(({ line }) => line));
		}
	});
	return lines;
}
