import type { HiddenPlace } from "./link";

export const PLACE_REASONS: Record<HiddenPlace, string> = {
	code: "in code",
	math: "in math",
	comment: "in a comment",
	wikilink: "in a wikilink",
	template: "part of a template",
	component: "in a component's attributes",
	drawing: "in an Excalidraw drawing",
	property: "in the note's properties",
	label: "inside another link",
	html: "in HTML that does not render it as a link",
	overflow: "in a part of the note that does not render",
};

export function isHiddenPlace(place: string): place is HiddenPlace {
	return place in PLACE_REASONS;
}
