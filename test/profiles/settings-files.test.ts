import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseSettings } from "../../src/profiles/settings";
import { globFromAbove, globsFromBelow } from "../../src/vault/moved-globs";
import { pathExclusion } from "../../src/vault/scope";

const excludes = (globs, note) => pathExclusion("excluded-path", globs).matches(note);

describe("a profile's key at the top level", () => {
	test("applies to every profile, which may add to a list or choose otherwise", () => {
		const { settings, problems } = parseSettings({
			ignoredDomains: ["a.org"],
			attempts: 2,
			profiles: { other: { ignoredDomains: ["b.org"], attempts: 3 } },
		});
		expect([problems, settings.profiles]).toMatchObject([
			[],
			{
				default: { ignoredDomains: ["a.org"], attempts: 2 },
				other: { ignoredDomains: ["b.org", "a.org"], attempts: 3 },
			},
		]);
	});

	test("is not taken back by a profile's list", () => {
		const { settings } = parseSettings({
			excludedPaths: ["keep-secret.md"],
			profiles: { default: { excludedPaths: ["keep-secret.md", "*.md", "!keep*"] } },
		});
		expect(excludes(settings.profiles.default.excludedPaths, "keep-secret.md")).toBe(true);
	});
});

test.each([
	[{ images: false, profiles: { a: { images: true } } }, "in profiles.a and at the top level"],
	[{ excludedPaths: ["!a"], profiles: { a: { excludedPaths: ["!b"] } } }, "Keep one of them."],
	[{ profiles: { a: { activeProfile: "a" } } }, "it belongs at the top level"],
	[{ research: { images: false } }, 'A profile belongs inside "profiles".'],
	[{ exclude_path: [] }, 'Did you mean "excludedPaths"?'],
	[{ profiles: { a: { domains: [] } } }, 'Did you mean "ignoredDomains"?'],
	[{ toString: 1 }, "No such setting."],
])("%j is explained", (input, problem) => {
	expect(parseSettings(input).problems).toEqual([expect.stringContaining(problem)]);
});

describe("a glob that is moved to another folder means the same notes", () => {
	const pathOf = (...names) =>
		fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 3 }).map((all) => all.join("/"));
	const glob = fc
		.tuple(
			fc.constantFrom("", "", "/", "!"),
			pathOf("a", "b", "*", "**", "?", "*.md"),
			fc.constantFrom("", "/"),
		)
		.map((parts) => parts.join(""))
		.filter((text) => !/\*\*\/(\*\*|$)/.test(text));
	const holds = (check) =>
		fc.assert(
			fc.property(fc.array(glob, { maxLength: 3 }), pathOf("a", "b"), pathOf("a", "b"), check),
			{ seed: 1, numRuns: 500 },
		);

	test("below", () =>
		holds((globs, folder, name) => {
			expect(excludes(globsFromBelow(folder, globs), `${name}.md`)).toBe(
				excludes(globs, `${folder}/${name}.md`),
			);
		}));

	test("above", () =>
		holds((globs, folder, name) => {
			const moved = globs.map((each) => globFromAbove(folder, each));
			expect(excludes(moved, `${folder}/${name}.md`)).toBe(excludes(globs, `${name}.md`));
		}));
});
