import type { Link } from "../notes/link";
import type { Property } from "../notes/properties/properties";
import { pairProperty, type PropertyPair } from "../notes/properties/sibling-property";
import { parseArchiveAddress } from "../pages/archive-address";

/** A link in a property that the profile includes. Without a pair, it is archived without an edit. */
interface PropertyLink {
	link: Link;
	property?: PropertyPair;
}

/**
 * Returns a function that takes the links of a note's front matter in order, and gives those that are
 * in one of the named properties. The first link in a property gets its sibling, unless that cannot be
 * written or holds something of the user's.
 */
export function propertyLinkFinder(
	text: string,
	properties: Map<string, Property>,
	names: string[],
): (link: Link) => PropertyLink | undefined {
	const seen = new Set<string>();
	return (link) => {
		const name = names.find((each) => holds(text, properties.get(each), link));
		if (name === undefined) return undefined;
		const pair = seen.has(name) ? undefined : pairProperty(text, properties, name);
		seen.add(name);
		const held = pair?.sibling?.value;
		const value = properties.get(name)?.value ?? "";
		return {
			link: /^https?:\/\/\S+$/i.test(value) ? { ...link, url: value } : link,
			property: held && !parseArchiveAddress(held) ? undefined : pair,
		};
	};
}

/** A comment beside a value, or between the items of a list, is no part of the property. */
function holds(text: string, property: Property | undefined, link: Link): boolean {
	if (!property || link.start < property.valueSpan.start) return false;
	if (property.value !== "") return link.end <= property.valueSpan.end;
	if (link.end > property.end) return false;
	const lineStart = text.lastIndexOf("\n", link.start) + 1;
	return !/(?:^|\s)#/.test(text.slice(lineStart, link.start));
}
