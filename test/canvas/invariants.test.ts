import fc from "fast-check";
import { expect, test } from "vitest";
import { undoLastRun } from "../../src/vault/undo";
import { A, B } from "../support/samples";
import { TestVault } from "../support/vault";

const PIECES = [
	...[A, B, `[a "b"](${A})`, `<${B}>`, `<a href="${A}">é</a>`, `[é](${A}#caf\u00e9)`, "[r]"],
	...[" ", " ", "\n", "\n\n", "\r\n", "\t", "```", "%%", "<!--", "**", "# ", "- ", "|", "---\n"],
	...["😀", "\\", '"', "\u2028", "\\u0041", `\n[r]: ${B}\n`, `[k:: ${A}]`],
];
const markdown = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((all) => all.join(""));
const id = fc.constantFrom("a", "b", "c", "d", undefined);
const node = fc.oneof(
	{ weight: 4, arbitrary: fc.record({ id, text: markdown, type: fc.constant("text") }) },
	fc.record({ id, type: fc.constant("link"), url: fc.constantFrom(A, B) }),
	fc.record({ id, type: fc.constantFrom("group", "file"), label: markdown, text: markdown }),
);

/** Spells any character of any string in any of the ways that JSON allows. */
function spell(data: unknown, indent: string, choices: number[]) {
	let turn = 0;
	const respell = (string: string) =>
		[...JSON.parse(string)].map((character) => {
			const choice = choices[turn++ % choices.length];
			const hex = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
			if (choice === 0) return character.split("").map(hex).join("");
			return choice === 1 && character === "/" ? "\\/" : JSON.stringify(character).slice(1, -1);
		});
	return JSON.stringify(data, null, indent).replace(
		/"(?:[^"\\]|\\.)*"/g,
		(string) => `"${respell(string).join("")}"`,
	);
}

const INSERTED =
	/ \[\(Archived on [\d-]+\)\]\([^ )]+\)| <a href=\\"https:\/\/web\.archive[^<]+<\/a>/g;

test.each(["append", "replace"] as const)(
	"in %s mode, each card changes as a note would, nothing else does, and undo restores every byte",
	async (mode) => {
		let edited = 0;
		const property = fc.asyncProperty(
			fc.array(node, { minLength: 1, maxLength: 6 }),
			fc.constantFrom("", "\t", "\r "),
			fc.array(fc.nat(4), { minLength: 1, maxLength: 9 }),
			async (nodes, indent, choices) => {
				const data = { nodes, edges: [{ id: "e", label: A }], unknown: { text: B } };
				const source = spell(data, indent, choices);
				const notes = nodes.map(({ text = "" }, index) => [`${index}.md`, text]);
				const vault = new TestVault(
					{ "b.canvas": source, ...Object.fromEntries(notes) },
					{ profile: { mode } },
				);
				await vault.archive();
				const after = vault.text("b.canvas");
				expect(JSON.parse(after)).toEqual({
					...data,
					nodes: nodes.map((each, index) =>
						each.type === "text" ? { ...each, text: vault.text(`${index}.md`) } : each,
					),
				});
				if (mode === "append") expect(after.replace(INSERTED, "")).toBe(source);
				if (after !== source) edited++;
				await vault.archive();
				expect(vault.text("b.canvas")).toBe(after);
				await vault.clock.run(undoLastRun(vault.engine));
				expect(vault.text("b.canvas")).toBe(source);
			},
		);
		await fc.assert(property, { seed: 17, numRuns: 40 });
		expect(edited).toBeGreaterThan(15);
	},
);
