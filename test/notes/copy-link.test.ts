import { describe, expect, it } from "vitest";
import { fileLinkAfter, linkToCopy, pointsAt } from "../../src/notes/copy-link";
import { findLinks } from "../../src/notes/find-links";
import { applyEdits } from "../../src/notes/text-edits";

const LINK = "[a](https://example.com/a#part)";
const COPY = "Copies/example.com/Café, 100% (new).md";

function linked(text: string, note: string) {
	return applyEdits(text, [linkToCopy(findLinks(text)[0], note, COPY).edit]);
}

describe("a link to a copy", () => {
	it.each([
		["Note.md", "Copies/example.com/"],
		["a/b/Note.md", "../../Copies/example.com/"],
		["Copies/Note.md", "example.com/"],
		["Copies/example.com/Note.md", ""],
	])("is relative to %s and percent-encoded", (note, folder) => {
		expect(linked(LINK, note)).toBe(
			`${LINK} [(Saved copy)](${folder}Caf%C3%A9,%20100%25%20%28new%29.md)`,
		);
	});

	it.each([
		" [(Saved copy)](../Copies/example.com/Caf%C3%A9,%20100%25%20%28new%29.md)",
		" [(Saved copy)](Café,%20100%25%20(new).md)",
		" [(Saved copy)](<Moved/Café, 100% (new).md>)",
		" [[Café, 100% (new)|(Saved copy)]]",
		" [[Moved/Café, 100% (new).md\\|(Saved copy)]]",
		"\n> [(Saved copy)](Caf%C3%A9%2C%20100%25%20%28new%29.md)",
		' <a href="Caf%C3%A9,%20100%25%20%28new%29.md">(Saved copy)</a>',
	])("is recognised as %j", (written) => {
		const text = `${LINK}${written} and more`;
		const found = fileLinkAfter(text, findLinks(text)[0])!;
		expect(text.slice(found.start, found.end)).toBe(written);
		expect([found.isOurs, pointsAt(found, COPY)]).toEqual([true, true]);
	});

	it.each([
		" [my notes](Notes.md)",
		" [[Notes]]",
		" [(Saved copy)](https://example.org/copy)",
		"\n\n[(Saved copy)](Copy.md)",
	])("is not confused with %j", (written) => {
		const text = LINK + written;
		expect(fileLinkAfter(text, findLinks(text)[0])?.isOurs ?? false).toBe(false);
	});
});
