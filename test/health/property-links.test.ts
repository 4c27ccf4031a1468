import { expect, test } from "vitest";
import { propertyLinks } from "../../src/health/property-links";
import { MarkdownNote } from "../../src/notes/formats/markdown-note";
import { LinkRules } from "../../src/profiles/link-rules";
import { defaultProfile } from "../../src/profiles/profile";

const ARCHIVED = "https://web.archive.org/web/20200101000000/https://a.org/";

function linksIn(frontMatter: string, properties: string[] = []) {
	const profile = { ...defaultProfile(), properties };
	const rules = new LinkRules({ profile, force: false, handPicked: false, startedAt: 0 });
	const note = new MarkdownNote("a.md", `---\n${frontMatter}\n---\n`, "obsidian");
	return [...propertyLinks(rules, note, rules.decide(note)).values()];
}

test("names each link's property, and says whether the profile includes it", () => {
	const frontMatter = "url: https://a.org/\nrefs:\n  - https://b.org/\n  - https://c.org/";
	expect(linksIn(frontMatter, ["url"])).toEqual([
		{ name: "url", isIncluded: true },
		{ name: "refs", isIncluded: false },
		{ name: "refs", isIncluded: false },
	]);
});

test("a sibling protects its property, and is no link of its own", () => {
	expect(linksIn(`url: https://a.org/\nurl_archive: "${ARCHIVED}"`)).toEqual([
		{ name: "url", isIncluded: false, archiveLink: ARCHIVED },
	]);
});

test.each(["url: http://nas/", "url: https://a.org/\neverlink: false"])(
	"passes over %j",
	(text) => {
		expect(linksIn(text)).toEqual([]);
	},
);
