import type { ParsedNote } from "../notes/formats/parsed-note";
import type { Link } from "../notes/link";
import { propertyAt, readProperties } from "../notes/properties/properties";
import { pairProperty } from "../notes/properties/sibling-property";
import { parseArchiveAddress } from "../pages/archive-address";
import type { Decision, LinkRules } from "../profiles/link-rules";

export interface PropertyLink {
	name: string;
	isIncluded: boolean;
	/** What its sibling property holds. */
	archiveLink?: string;
}

/**
 * The links in a note's properties, by their offsets. One that the profile does not include is listed only if
 * including it would have it archived, so a private URL or one in an opted-out note is not.
 */
export function propertyLinks(
	rules: LinkRules,
	note: ParsedNote,
	decisions: Decision[],
): Map<number, PropertyLink> {
	const found = new Map<number, PropertyLink>();
	const own = decisions.filter(({ link }) => link.place === "property");
	if (own.length === 0) return found;
	const properties = readProperties(note.text);
	const isLeftOut = (decision: Decision): boolean =>
		"skip" in decision && decision.skip.reason === "property";
	const asIncluded = own.filter(isLeftOut).map(({ link }): Link => ({
		...link,
		place: "fixed",
		kind: "autolink",
		adjoinsPrevious: false,
	}));
	const wanted = new Set(
		rules.decide(note, asIncluded).flatMap((each) => ("page" in each ? each.link.start : [])),
	);
	for (const decision of own) {
		const { start } = decision.link;
		const name = propertyAt(properties, start);
		const isIncluded = !isLeftOut(decision);
		if (name === undefined || !(isIncluded || wanted.has(start))) continue;
		const held = pairProperty(note.text, properties, name)?.sibling?.value;
		found.set(start, {
			name,
			isIncluded,
			archiveLink: held && parseArchiveAddress(held) ? held : undefined,
		});
	}
	return found;
}
