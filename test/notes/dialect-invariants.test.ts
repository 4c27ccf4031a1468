import fc from "fast-check";
import { expect, test } from "vitest";
import { findLinks } from "../../src/notes/find-links";
import { harmlessEdits } from "../../src/notes/guard/edit-guard";
import { insertAfter, removeArchiveLink } from "../../src/notes/link-edits";
import { applyEdits } from "../../src/notes/text-edits";
import { archiveLinkFor, LABEL } from "./archiving";

const U = "https://example.com/a";
const PIECES = [
	...[U, `${U}.mp4`, `[a](${U})`, `![a](${U})`, `[b](${U})`, " ", " ", "\n", "\n\n", "\n    "],
	...'{ } {.a} {{< >}} {% %} {{ }} {#- #} = " <Card a={ /> ::: +++ ` *'.split(" "),
	...["{% code %}", "{% endcode %}", "\n!!! note\n", '\n=== "A"\n', "\n- ", "\n> ", "\n--- --\n"],
];

test.each(["obsidian", "markdown", "mdx", "pandoc"] as const)(
	"in %s each archive link follows its link, and removing them restores the note",
	(dialect) => {
		const pieces = fc.array(fc.constantFrom(...PIECES), { maxLength: 25, size: "max" });
		const edited = (text, editsFor) => {
			const links = findLinks(text, dialect);
			return applyEdits(text, harmlessEdits(text, links, editsFor(links), dialect));
		};
		const property = fc.property(pieces, fc.constantFrom("\n", "\r\n"), (chosen, lineEnd) => {
			const note = chosen.join("").replaceAll("\n", lineEnd);
			const text = edited(note, (links) =>
				links
					.filter(({ place }) => place === "text")
					.map((link) => insertAfter(link, archiveLinkFor(link))),
			);
			const restored = edited(text, (links) =>
				links
					.filter(({ label, adjoinsPrevious }) => label === LABEL && adjoinsPrevious)
					.map((link) => removeArchiveLink(text, link)),
			);
			expect(restored).toBe(note);
		});
		fc.assert(property, { seed: 1, numRuns: 1000 });
	},
);
