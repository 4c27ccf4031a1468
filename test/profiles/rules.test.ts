import { describe, expect, test } from "vitest";
import { MarkdownNote } from "../../src/notes/formats/markdown-note";
import { dateFormatProblem, renderLabel } from "../../src/profiles/label";
import { LinkRules } from "../../src/profiles/link-rules";
import { defaultProfile } from "../../src/profiles/profile";
import { parseSettings } from "../../src/profiles/settings";
import { compileUrlRules } from "../../src/profiles/url-rules";
import { A, B, waybackAddress } from "../support/samples";

const profileWith = (changes) => ({ ...defaultProfile(), ...changes });
const route = (url, changes) => compileUrlRules(profileWith(changes))(url);

function verdicts(text, changes = {}, { path = "Note.md", ...options } = {}) {
	const all = {
		profile: profileWith(changes),
		force: false,
		handPicked: false,
		startedAt: Date.UTC(2026, 0, 2),
		...options,
	};
	return new LinkRules(all)
		.decide(new MarkdownNote(path, text, "obsidian"))
		.map((decision) => decision.skip?.reason ?? decision.action);
}

describe("URL rules", () => {
	test("an ignored domain covers its subdomains and no look-alike", () => {
		const changes = { ignoredDomains: ["https://Example.com/"] };
		expect(route("https://a.b.example.com/x", changes).reason).toBe("ignored-domain");
		expect(route("https://notexample.com/x", changes).page).toBeDefined();
	});

	test("a pattern is text or a regex, so a pasted URL matches itself", () => {
		const pasted = "https://example.com/s?q=c++(x";
		expect(route(pasted, { ignorePatterns: [pasted] }).reason).toBe("ignored-pattern");
		expect(route(A, { ignorePatterns: ["^https://EXAMPLE\\.com/.$"] }).reason).toBe(
			"ignored-pattern",
		);
		expect([A, B].map((url) => route(url, { includePatterns: [".org/"] }).reason)).toEqual([
			"not-included",
			undefined,
		]);
	});

	test("substitutions apply in order and everywhere, and plain ones are literal", () => {
		const substitutions = [
			{ find: "a.", replace: "$&", regex: false },
			{ find: "(\\d)", replace: "$1$1", regex: true },
		];
		expect(route("https://example.com/a.1a.2ab#top", { substitutions }).page).toBe(
			"https://example.com/$&11$&22ab",
		);
	});

	test("the first matching policy gives the chain", () => {
		const policies = ["^https://x\\.com/ => archiveToday:auto", "\\.com => wayback, archiveToday"];
		const chains = ["https://x.com/a", A, B].map((url) => route(url, { policies }).chain);
		expect(chains).toEqual([["archiveToday:auto"], ["wayback", "archiveToday"], ["wayback"]]);
	});

	test("an address that no archive would take is skipped", () => {
		expect(route(`${A}${"x".repeat(3000)}`).reason).toBe("too-long");
		expect(route("https://exa mple.com/").reason).toBe("invalid");
	});
});

describe("note rules", () => {
	const filters = { pathPatterns: ["^Clips/"], wordPatterns: ["#keep"] };

	test("a note has to match both a path and a word pattern", () => {
		expect(verdicts(`${A} #keep`, filters)).toEqual(["path-filter"]);
		expect(verdicts(A, filters, { path: "Clips/a.md" })).toEqual(["word-filter"]);
		expect(verdicts(`${A} #keep`, filters, { path: "Clips/a.md" })).toEqual(["insert"]);
	});

	test("picked links get past those, but not past an opt-out", () => {
		expect(verdicts(A, filters, { handPicked: true })).toEqual(["insert"]);
		expect(verdicts(`---\neverlink: false\n---\n${A}`, {}, { handPicked: true })).toEqual([
			"opted-out",
		]);
	});

	test("the switches", () => {
		const text = `# [h](${A})\n\n${A} ![i](${B})`;
		expect(verdicts(text)).toEqual(["record", "insert", "insert"]);
		expect(verdicts(text, { bareUrls: false, images: false, editHeadings: true })).toEqual([
			"insert",
			"bare-url",
			"image",
		]);
	});
});

describe("already archived", () => {
	test.each([
		`[copy](https://archive.ph/2024.01.02-030405/${A})`,
		"[(Archived on 2024-01-02)](https://archive.is/AbC12)",
		"[archived](https://perma.cc/AB23-CD45)",
		"[copy](https://megalodon.jp/2024-0102-1204-05/https://example.com:443/a)",
		"[(Archived on 2014-05-13)](https://www.webcitation.org/6PXmfuYTY)",
		`[copy](https://ghostarchive.org/archive/20240102030405/${A})`,
		`(https://arquivo.pt/wayback/20240102030405/${A})`,
		`\n[(Archived on 2024-01-02)](https://web.archive.org/web/*/${A})`,
	])("by %s", (neighbour) => {
		expect(verdicts(`[x](${A}) ${neighbour}`)).toEqual(["already-archived"]);
	});

	test.each([
		`and [copy](${waybackAddress(A)})`,
		`\n\n[copy](${waybackAddress(A)})`,
		"[an essay](https://archive.ph/AbC12)",
	])("not by %s", (neighbour) =>
		expect(verdicts(`[x](${A}) ${neighbour}`)).toEqual(["insert", "archive-link"]),
	);

	test("by the profile's own label, wherever the page redirected to", () => {
		const beside = (label) => `[x](${A}) [${label}](${waybackAddress(B)})`;
		expect(verdicts(beside("saved 2 Jan 2026"), { labelTemplate: "saved {date}" })).toEqual([
			"already-archived",
		]);
		expect(verdicts(beside("2026-01-02"), { labelTemplate: "{date}" })).toEqual([
			"already-archived",
		]);
		expect(verdicts(beside("2019 essay"), { labelTemplate: "{date}" })).toEqual([
			"insert",
			"archive-link",
		]);
	});

	test("the age for a refresh is read from the address, never the label", () => {
		const text = `[x](${A}) [(Archived on 2026-01-01)](${waybackAddress(A, "20251201000000")})`;
		const byDays = [null, 40, 30, 0].flatMap((refreshDays) => verdicts(text, { refreshDays }));
		expect(byDays).toEqual(["already-archived", "already-archived", "replace", "replace"]);
	});
});

describe("labels", () => {
	test.each([
		["yyyy-MM-dd", "2025-12-31"],
		["YYYY-MM-DD", "2025-12-31"],
		["dddd, MMMM Do YYYY [at] HH:mm", "Wednesday, December 31st 2025 at 23:30"],
		["d MMM yyyy 'DAY'", "31 Dec 2025 DAY"],
	])("%s, in UTC", (dateFormat, date) => {
		const style = { dateFormat, labelTemplate: "{provider} $& {date}" };
		expect(renderLabel(style, Date.parse("2025-12-31T23:30:00Z"), "$1")).toBe(`$1 $& ${date}`);
	});

	test("a broken date format is named", () =>
		expect(dateFormatProblem("fish")).toMatch(/not a date format/));
});

describe("settings", () => {
	test("every key is optional", () => {
		expect(parseSettings({})).toMatchObject({
			problems: [],
			settings: { profiles: { default: defaultProfile() } },
		});
	});

	test.each([
		[{ colour: 1 }, "colour: No such setting."],
		[{ activeProfile: "constructor" }, 'activeProfile: There is no profile "constructor".'],
		[{ profiles: { a: { attempts: 0 } } }, "profiles.a.attempts: Use a whole number from 1 to 10."],
		[{ profiles: { a: { chain: ["wayback", "x"] } } }, /^profiles\.a\.chain\.1: "x" is not one of/],
		[{ profiles: { a: { policies: ["x.com"] } } }, /^profiles\.a\.policies\.0: Write a policy/],
		[
			{ profiles: { a: { ignorePatterns: ["^(a"] } } },
			/^profiles\.a\.ignorePatterns\.0: Invalid regular/,
		],
		[[], "The settings: Use an object."],
	])("%j is named", (input, problem) => {
		expect(parseSettings(input).problems).toEqual([
			typeof problem === "string" ? problem : expect.stringMatching(problem),
		]);
	});

	test("one wrong value does not cost the others", () => {
		const { settings } = parseSettings({
			profiles: { default: { attempts: "x", ignoredDomains: ["a.com"] } },
		});
		expect(settings.profiles.default).toMatchObject({ attempts: 5, ignoredDomains: ["a.com"] });
	});
});
