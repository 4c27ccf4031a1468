import { expect, test } from "vitest";
import { findLinks } from "../../src/notes/find-links";
import { harmlessEdits } from "../../src/notes/guard/edit-guard";
import { insertAfter, removeArchiveLink } from "../../src/notes/link-edits";
import { archive, archiveLinkFor } from "./archiving";

const U = "https://example.com/a";
const BAD = "https://example.com/bad";
const A = "https://archive.ph/AbC12";

const urls = (links: { url: string }[]) => links.map(({ url }) => url);

test.each([
	["bold that would no longer close", `**${U}**. **${BAD}**です **${U}**`],
	["a mark that would start to open", `${BAD}*. and b* ${U}`],
	["an HTML block that would become a paragraph", `<img src="${BAD}">\n*a*\n<img src="${U}">`],
	["a lone image that would gain a paragraph", `<img src="${BAD}">`],
])("refuses only the insertion at %s", (_, note) => {
	expect(urls(archive(`${U}\n\n${note}\n\n${U}`).refused)).toEqual([BAD]);
});

test.each(["`", "%%", "<!--"])("refuses a label whose %s pairs with the note's", (mark) => {
	const text = `${U} ${BAD} ${U} a${mark.replace("<!--", "-->")} ${U}`;
	const links = findLinks(text);
	const edits = links.map((link) => insertAfter(link, archiveLinkFor(link)));
	edits[1].text = ` [${mark}a](${A})`;
	expect(harmlessEdits(text, links, edits)).toEqual([edits[0], edits[2], edits[3]]);
});

test("refuses an insertion in a heading or a field", () => {
	const text = `# ${U}\n\nkey:: ${U}`;
	const links = findLinks(text);
	const edits = links.map((link) => insertAfter(link, archiveLinkFor(link)));
	expect(harmlessEdits(text, links, edits)).toEqual([]);
});

test.each([
	["a definition", `[r]: Note.md [copy](${A})`],
	["a heading", `a\n=== [copy](${A})`],
	["a table", `a|b\n-|- [copy](${A})`],
	["a list", `[copy](${A}) - a`],
	["a longer URL", `${U} [copy](${A})b`],
])("refuses a removal that would leave %s", (_, text) => {
	const links = findLinks(text);
	const removal = removeArchiveLink(text, links[links.length - 1]);
	expect(harmlessEdits(text, links, [removal])).toEqual([]);
});

test("tells 2,000 harmless insertions from the 4,000 harmful ones among them", () => {
	const { archived, refused } = archive(`<img src="${BAD}">\n\n**${BAD}**a ${U}\n\n`.repeat(2000));
	expect(urls(archived)).toEqual(Array(2000).fill(U));
	expect(refused).toHaveLength(4000);
});
