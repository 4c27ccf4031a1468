import type { TextEdit } from "../ports";
import { htmlLabel, markdownLabel } from "./escaping";
import type { Link } from "./link";

/** Each splits a link into what comes before its label, the label, and the rest. */
const FORMS: Partial<Record<Link["kind"], RegExp>> = {
	inline: /^(\[)((?:\\.|[^\\[\]])*)(\]\([^]*)$/,
	// In `[label]` and `[label][]`, the label is also the name of the definition.
	reference: /^(\[)((?:\\.|[^\\[\]])*)(\]\[[^\]]+\])$/,
	html: /^(<a\s(?:"[^"]*"|'[^']*'|[^>"'])*>)([^<]*)(<\/a\s*>)$/i,
};

/**
 * Gives a link another label and keeps every other byte of it. Gives `undefined` for a link that has no
 * label of its own, or whose label holds an image or a tag.
 */
export function replaceLabel(text: string, link: Link, label: string): TextEdit | undefined {
	const { start, end, kind, inTable } = link;
	const [, before, old, after] = FORMS[kind]?.exec(text.slice(start, end)) ?? [];
	if (old === undefined || old.includes("<")) return undefined;
	const escaped = kind === "html" ? htmlLabel(label) : markdownLabel(label, inTable);
	return escaped === old ? undefined : { start, end, text: [before, escaped, after].join("") };
}
