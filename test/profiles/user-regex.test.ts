import { expect, test } from "vitest";
import { matcherFor } from "../../src/profiles/patterns";
import { defaultProfile } from "../../src/profiles/profile";
import { userRegex } from "../../src/profiles/regex/user-regex";
import { compileUrlRules } from "../../src/profiles/url-rules";

const NESTED = String.raw`^https://example\.com/(\w+/?)+$`;
const MATCHING = `https://example.com/${"documentation/".repeat(8)}index`;
const OTHER = `${MATCHING}.html`;

test.each([
	NESTED,
	String.raw`^(?!.*draft)https://example\.com/(\w+/?)+$`,
	String.raw`(?<=\.com/)(\w|\w\w|/)+$`,
	String.raw`^(h)ttps://example\.com/(\w+/?)+\1?$`,
	String.raw`^.*.*.*.*.*.*.*.*.*.*.*.*x$`,
])("%s comes to an end, with the right answer", (pattern) => {
	expect([MATCHING, OTHER].map(matcherFor(pattern))).toEqual([true, false]);
});

test("so does every kind of URL rule", () => {
	const route = (profile, url) => compileUrlRules({ ...defaultProfile(), ...profile })(url);
	const substitutions = [{ find: NESTED, replace: "https://example.org/$1", regex: true }];
	expect(route({ substitutions }, MATCHING).page).toBe("https://example.org/index");
	expect(route({ substitutions, ignorePatterns: [NESTED] }, OTHER).page).toBe(OTHER);
	expect(route({ includePatterns: [NESTED] }, OTHER).reason).toBe("not-included");
	expect(route({ allowPrivatePatterns: [NESTED] }, `${OTHER}?token=1`).reason).toBe("private");
});

test("a long note does not overflow the stack", () => {
	const matches = matcherFor(String.raw`^(\w+\s?)+!`, { matchCase: true });
	const note = "some words ".repeat(20_000);
	expect([matches(note), matches(`${note}!`)]).toEqual([false, true]);
});

test("random regexes match and replace exactly as the engine's own do", () => {
	let seed = 1;
	const pick = (items) => items[(seed = (seed * 48271) % 2147483647) % items.length];
	const atoms = String.raw`a b a b A . \w [^a] [\]b] \1 \2 \k<n> \x61 \141 \c { \/`.split(" ");
	const repeats = ["", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,}"];
	const openings = ["(", "(", "(?:", "(?=", "(?!", "(?<=", "(?<!", "(?<n>"];
	const term = (depth) =>
		pick([
			() => pick(atoms) + pick(repeats),
			() => pick(atoms) + pick(repeats),
			() => pick(["^", "$", "\\b", "|", "|"]),
			() => (depth > 0 ? `${pick(openings)}${terms(depth - 1)})${pick(repeats)}` : "a"),
			() => (depth > 0 ? `(${terms(depth - 1)})${pick(repeats)}` : "b"),
		])();
	const terms = (depth) => Array.from({ length: pick([1, 2, 3]) }, () => term(depth)).join("");
	let compared = 0;
	for (let round = 0; round < 6000; round++) {
		const [source, flags] = [terms(2), pick(["g", "i"])];
		let native;
		try {
			native = new RegExp(source, flags);
		} catch {
			continue;
		}
		const ours = userRegex(source, flags);
		if (ours.constructor === RegExp) continue;
		compared++;
		for (let texts = 0; texts < 5; texts++) {
			const text = Array.from({ length: pick([0, 3, 6]) }, () => pick("aaabbA/")).join("");
			const replaced = (regex) => text.replace(regex, "[$&|$1|$2|$<n>]");
			expect(replaced(ours), `/${source}/${flags} on ${text}`).toBe(replaced(native));
		}
	}
	expect(compared).toBeGreaterThan(1000);
});
