import { replaceLabel } from "../../notes/replace-label";
import { isDatedLabel, renderLabel } from "../../profiles/label";
import type { Profile } from "../../profiles/profile";
import type { Engine } from "../../vault/engine";
import { knownSnapshotFinder, loadKnownSnapshots } from "../../vault/known-snapshots";
import type { LinkChange, LinkEditor } from "./change-links";

export const RELABEL: LinkChange = {
	verb: "Relabel",
	past: "Relabelled",
	preposition: "in",
	editor: relabeller,
};

/** An address such as `/web/2020/…` or `/web/202006/…` names no day, so it cannot date a label. */
const VAGUE_STAMP = /^https?:\/\/[^/]+\/(?:[\w-]+\/)?\d{4}(?:[.-]?\d\d)?(?:[a-z]{2}_)?\/(?!\d)/i;

/**
 * Returns a function that gives an archive link the profile's label, if a tool wrote its present one.
 * An earlier template shows in a label that is little more than the snapshot's date, or in the undo
 * journal, which holds the very text that Everlink wrote.
 */
async function relabeller(engine: Engine, profile: Profile): Promise<LinkEditor> {
	const { journal } = engine.stores;
	await journal.file.load();
	await loadKnownSnapshots(engine);
	const written = new Set(
		journal.file.values().flatMap(({ changes }) => changes.map(({ now }) => now.trim())),
	);
	const knownOf = knownSnapshotFinder(engine, profile);

	return (text, { place, url }, { link, address, hasToolLabel, replaceable }) => {
		// A new label would change a heading's anchor, a field's value or the width of a table's cell.
		const isEditable = place === "text" || (place === "heading" && profile.editHeadings);
		if (!isEditable || !replaceable) return undefined;
		const [bareAddress] = link.url.split("#", 1);
		const time = VAGUE_STAMP.test(link.url)
			? undefined
			: (address.time ?? knownOf(url).find((known) => known.address === bareAddress)?.time);
		if (time === undefined && profile.labelTemplate.includes("{date}")) return undefined;
		// Ghostarchive is the one archive whose links are recognised but which is no provider.
		const name = engine.providers.find(address.archive)?.service.name ?? "Ghostarchive";
		const isOurs =
			hasToolLabel ||
			written.has(text.slice(link.start, link.end)) ||
			(time !== undefined && isDatedLabel(link.label, profile, time, name));
		const label = renderLabel(profile, time ?? 0, name);
		return isOurs && label.trim() !== link.label.trim()
			? replaceLabel(text, link, label)
			: undefined;
	};
}
