import type { Found } from "../../chain/outcome";
import { fileLinkAfter, linkToCopy, pointsAt } from "../../notes/copy-link";
import type { ParsedNote } from "../../notes/formats/parsed-note";
import type { Link } from "../../notes/link";
import {
	insertAfter,
	removeArchiveLink,
	replaceArchiveLink,
	replaceDestination,
} from "../../notes/link-edits";
import { setSibling } from "../../notes/properties/sibling-property";
import { placesAfter, type Target, withinTarget } from "../../notes/targets";
import type { TextEdit } from "../../ports";
import { renderLabel } from "../../profiles/label";
import type { Wanted } from "../../profiles/link-rules";
import type { RunSpec } from "../../profiles/run-spec";
import type { Snapshot } from "../../providers/provider";
import type { Providers } from "../../providers/providers";
import { Engine } from "../../vault/engine";
import type { LinkResult, Plan } from "../plan/plan";

export interface NoteEdits {
	edits: TextEdit[];
	/** For each link that still wants a snapshot, in the note's order. */
	results: (LinkResult & { url: string })[];
	/** The URLs that the note has at all. */
	present: Set<string>;
	/** Where a selection's links are after the edits, which change the text that they were known by. */
	places: Target["places"];
}

/** What is to happen to one link, unless the edit guard objects. */
interface Draft {
	wanted: Wanted;
	status: LinkResult["status"];
	snapshot?: Snapshot;
	edit?: TextEdit;
	/** What the guard judges in the edit's place. */
	forGuard?: TextEdit;
}

const UNSAFE = "an archive link here would change how the note reads";

/** Finds the links again in the note's current text and works out the edits for these snapshots, or for the copies that stand in for them. */
export function archiveEdits(
	{ providers }: Engine,
	plan: Pick<Plan, "spec" | "rules">,
	target: Target,
	note: ParsedNote,
	foundFor: (url: string) => Found | { copy: string } | undefined,
): NoteEdits {
	const { text } = note;
	const decisions = withinTarget(note, plan.rules.decide(note), target);
	const drafts = decisions.flatMap((wanted): Draft | [] => {
		const found = foundFor(wanted.link.url);
		if (!found || "skip" in wanted || wanted.action === "record") return [];
		if ("copy" in found)
			return wanted.protection ? [] : copyDraft(target, text, wanted, found.copy);
		// A rescue wants a link that has an archive link only when that is to take the link's place.
		if (plan.spec.rescue && wanted.archiveLink)
			return takeOverDraft(text, wanted, wanted.archiveLink.link, found);
		const status = statusOf(wanted, found, plan.spec);
		const isEdit = status === "inserted" || status === "replaced";
		const edit = isEdit ? editOf(plan, providers, text, wanted, found.snapshot) : undefined;
		return { wanted, status, snapshot: found.snapshot, edit };
	});
	const editsWhere = (inProperty: boolean): TextEdit[] =>
		drafts.flatMap(({ wanted, edit, forGuard = edit }) =>
			forGuard && Boolean(wanted.property) === inProperty ? forGuard : [],
		);
	const safe = new Set([...editsWhere(true), ...note.harmlessEdits(editsWhere(false))]);
	const edits = drafts.flatMap(({ edit, forGuard }) =>
		edit && safe.has(forGuard ?? edit) ? edit : [],
	);
	edits.sort((a, b) => a.start - b.start);
	const made = new Set(edits);
	return {
		edits,
		places:
			target.places &&
			placesAfter(
				note,
				edits,
				decisions.map(({ link }) => link),
			),
		results: drafts.map(({ wanted: { link }, status, snapshot, edit }) =>
			edit && !made.has(edit)
				? { url: link.url, status: "recorded", snapshot, reason: UNSAFE }
				: { url: link.url, status, snapshot },
		),
		present: new Set(decisions.map(({ link }) => link.url)),
	};
}

function copyDraft({ note }: Target, text: string, wanted: Wanted, copy: string): Draft {
	// Nothing updates a path in a property when the copy moves.
	if (wanted.property) return { wanted, status: "recorded" };
	const next = fileLinkAfter(text, wanted.link);
	if (next && pointsAt(next, copy)) return { wanted, status: "unchanged" };
	const old = next?.isOurs ? next : undefined;
	return {
		wanted,
		status: old ? "replaced" : "inserted",
		...linkToCopy(wanted.link, note, copy, old),
	};
}

/** Points the link at its archive link's snapshot, and removes the archive link. */
function takeOverDraft(text: string, wanted: Wanted, old: Link, { snapshot }: Found): Draft {
	const { link } = wanted;
	const pointing = replaceDestination(
		link,
		link.url.includes("#") ? old.url.replace(/#.*/, "") : old.url,
	);
	if (!pointing) return { wanted, status: "unchanged", snapshot };
	const removal = removeArchiveLink(text, old);
	// The guard needs an edit of two links to span both whole.
	const written =
		text.slice(link.start, pointing.start) +
		pointing.text +
		text.slice(pointing.end, removal.start);
	const edit = { start: link.start, end: removal.end, text: written };
	return { wanted, status: "replaced", snapshot, edit };
}

function statusOf(
	{ protection }: Wanted,
	{ snapshot, origin }: Found,
	{ force, snapshot: choice }: RunSpec,
): LinkResult["status"] {
	if (!protection) return "inserted";
	if (origin === "fallback") return "failed";
	const { time = -Infinity } = protection;
	return (force && choice !== "existing" ? snapshot.time !== time : snapshot.time > time)
		? "replaced"
		: "unchanged";
}

function editOf(
	{ spec: { profile, mode = profile.mode } }: Pick<Plan, "spec">,
	providers: Providers,
	text: string,
	{ link, archiveLink, property }: Wanted,
	snapshot: Snapshot,
): TextEdit {
	const provider = providers.get(snapshot.provider);
	const { address } = snapshot;
	if (property) return setSibling(text, property, address);
	const label = renderLabel(profile, snapshot.time, provider.service.name);
	if (archiveLink) {
		// A person's label stays, unless a number in it may be the old capture's date.
		const isOwn = !archiveLink.hasToolLabel && /^\D+$/.test(archiveLink.link.label);
		const kept = isOwn
			? replaceDestination({ ...archiveLink.link, url: link.url }, address)
			: undefined;
		return kept ?? replaceArchiveLink(link, archiveLink.link, { label, address });
	}
	const bare = link.image ? provider.imageAddress?.(snapshot) : address;
	const replaced = mode === "replace" && bare ? replaceDestination(link, bare) : undefined;
	if (replaced) return replaced;
	// The copy is no longer the link's only protection, so the archive link takes the place of the link to it.
	const next = fileLinkAfter(text, link);
	return { ...insertAfter(link, { label, address }), ...(next?.isOurs && { end: next.end }) };
}
