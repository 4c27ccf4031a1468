import { expect, test } from "vitest";
import { MarkdownNote } from "../../src/notes/formats/markdown-note";
import { LinkRules } from "../../src/profiles/link-rules";
import { defaultProfile } from "../../src/profiles/profile";

const [A, B] = ["https://example.com/a", "https://example.com/b"];

function fates(text) {
	const profile = { ...defaultProfile(), properties: ["source"], bareUrls: false };
	return new LinkRules({ profile, force: false, handPicked: false, startedAt: 0 })
		.decide(new MarkdownNote("a.md", text, "obsidian"))
		.map((decision) => `${decision.link.url} ${decision.action ?? decision.skip.reason}`);
}

test.each([
	["a list", `---\nsource:\n  - ${A}\n  - "${B}"\n---\n`, "record", "record"],
	["a list on one line", `---\nsource: [${A}, "${B}"]\n---\n`, "record", "record"],
	["a second URL in a value", `---\nsource: ${A} and ${B}\n---\n`, "insert", "record"],
	["TOML", `+++\nsource = "${A}"\nother = "${B}"\n+++\n`, "record", "property"],
	["a TOML list", `+++\nsource = [\n  "${A}",\n  "${B}"\n]\n+++\n`, "record", "record"],
	["JSON", `{\n"source": "${A}",\n"other": "${B}"\n}\n\nText`, "record", "property"],
	["a JSON list", `{\n"source": ["${A}"],\n"other": "${B}"\n}\n\nText`, "record", "property"],
	["a taken sibling", `---\nsource: ${A}\nsource_archive: ${B}\n---\n`, "record", "property"],
	["a comment", `---\nsource: ${A} # ${B}\n---\n`, "insert", "property"],
	["a comment in a list", `---\nsource:\n  - ${A}\n  # - ${B}\n---\n`, "record", "property"],
	["another list", `---\nsource:\n- ${A}\nother:\n- ${B}\n---\n`, "record", "property"],
])("an included property: %s", (_, text, first, second) => {
	expect(fates(text)).toEqual([`${A} ${first}`, `${B} ${second}`]);
});
