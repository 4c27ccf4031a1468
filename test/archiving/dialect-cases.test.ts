import { expect, test } from "vitest";
import { cliFolder } from "../support/folder";
import { archiveLink } from "../support/samples";
import dialects from "./fixtures/dialects.json";
import generators from "./fixtures/site-generators.json";
import { filledIn, withoutMarkers } from "./markers";

const U = "https://example.com/a";
const VAULT = { ".obsidian/app.json": "{}" };

/** The cases as files, once with each kind of line end. */
const notes = (cases, extension) =>
	Object.entries<string>(cases).flatMap(([name, marked]) => {
		const path = name.replace(/\W+/g, "-");
		return [
			[`lf/${path}.${extension}`, marked],
			[`crlf/${path}.${extension}`, marked.replaceAll("\n", "\r\n")],
		];
	});
const mapped = (entries, change) =>
	Object.fromEntries(entries.map(([path, marked]) => [path, change(marked, path)]));

const { every, ...byExtension } = generators;
const everywhere = notes({ ...dialects, ...every }, "md");
const outside = Object.entries(byExtension).flatMap(([extension, cases]) =>
	notes(cases, extension),
);
const indented = notes({ admonition: `!!! note\n\n    See ${U}.\n` }, "md");

test.each([
	[
		"a plain folder",
		{},
		[...everywhere, ...outside, ...notes(dialects, "mdx"), ...notes(dialects, "qmd")],
	],
	["a vault", VAULT, [...everywhere, ...indented]],
])(
	"in %s only prose is edited, once, and remove and undo take it back",
	async (_, files, cases) => {
		const [before, after] = [mapped(cases, withoutMarkers), mapped(cases, filledIn)];
		const folder = cliFolder({ ...files, ...before });
		for (const [command, expected] of [
			["archive .", after],
			["archive .", after],
			["remove .", before],
			["undo", after],
			["undo", before],
		]) {
			const { code, stderr } = await folder.everlink(command);
			expect(code, stderr).toBe(0);
			expect(mapped(cases, (_, path) => folder.read(path))).toEqual(expected);
		}
	},
);

test("archive links that an earlier version misplaced still count, and can be removed", async () => {
	const video = "https://example.com/a.mp4";
	const cases = Object.entries({
		"link.md": `See [a](${U}) ⟦${U}⟧{target=_blank} now.\n`,
		"figure.md": `![a](${U}) ⟦${U}⟧{.wide}\n`,
		"figure.qmd": `![a](${U}) ⟦${U}⟧\n`,
		"video.md": `${video} ⟦${video}⟧\n`,
	});
	const folder = cliFolder(mapped(cases, filledIn));
	await folder.everlink("archive .");
	expect(folder.simulator.requests).toEqual([]);
	expect(folder.read("link.md")).toBe(`See [a](${U}) ${archiveLink(U)}{target=_blank} now.\n`);
	await folder.everlink("remove .");
	expect(mapped(cases, (_, path) => folder.read(path))).toEqual(mapped(cases, withoutMarkers));
});

test("URLs in front matter, tags and their code are not sent", async () => {
	const names = /front matter|embed|highlight|shortcode|JSX|MDX|BEGIN_SRC/;
	const hidden = Object.entries(dialects).filter(([name]) => names.test(name));
	const folder = cliFolder(Object.fromEntries(notes(Object.fromEntries(hidden), "md")));
	expect((await folder.everlink("archive .")).code).toBe(0);
	expect(folder.simulator.requests).toEqual([]);
});
