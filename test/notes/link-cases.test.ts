import { describe, expect, test } from "vitest";
import { archive, LABEL, WAYBACK } from "./archiving";
import cases from "./fixtures/links.json";

/** Whether a link is archived in these depends on privacy rules or on its neighbour. */
const DECIDED_ELSEWHERE = /already archived|not archived again|private|credentials|secret/;

const MARKER = / [⟦⟪][^⟧⟫]*[⟧⟫]/g;

/** Percent-encoding in an inserted URL may differ from the marker's. */
const decoded = (text: string) => text.replace(/(?:%[\dA-F]{2})+/g, decodeURIComponent);

describe("link cases", () => {
	const decidedHere = Object.entries(cases).filter(([name]) => !DECIDED_ELSEWHERE.test(name));

	test.each(decidedHere)("%s", (_, marked) => {
		const expected = marked
			.replace(/⟦([^⟧]*)⟧/g, (_, url) => `[${LABEL}](${WAYBACK}${url})`)
			.replace(/⟪([^⟫]*)⟫/g, (_, url) => `<a href="${WAYBACK}${url}">${LABEL}</a>`);
		const note = marked.replace(MARKER, "");
		const { text } = archive(note, LABEL, ({ url }) => !url.includes("web.archive.org"));
		expect(decoded(text)).toBe(decoded(expected));
	});
});
