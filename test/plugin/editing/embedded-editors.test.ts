// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { startPlugin } from "../../support/plugin";
import { A, archived, B } from "../../support/samples";

const board = (...cards) => `## Lane\n\n${cards.map((card) => `- [ ] ${card}\n`).join("")}`;
const table = (...cells) => `| a | b |\n| - | - |\n| ${cells.join(" | ")} |\n`;

async function startInCard(note, path, card) {
	const started = await startPlugin({ "a.md": note });
	await started.obsidian.editEmbedded(path, card);
	if (card.includes(A)) await started.obsidian.placeCursorAfter(A);
	return started;
}

describe.each([
	["a card", A, (link) => board(`see ${A} too`, link)],
	["a card of two lines", `Read\n${A}`, (link) => board(A, `Read\r\n\t${link} ^id1`)],
	["a table cell", `x|y\n${A}`, (link) => table(A, `x\\|y<br>${link}`)],
	["an embedded section", `# Two\n${A}`, (link) => `# One\n${A}\n\n# Two\n${link}\n`],
])("in %s", (_, card, noteWith) => {
	test("the link under the cursor is the one archived", async () => {
		const { obsidian, run } = await startInCard(noteWith(A), "a.md", card);
		await run("archive-link");
		expect(obsidian.read("a.md")).toBe(noteWith(archived(A)));
	});

	test("so is the selected one", async () => {
		const { obsidian, run } = await startInCard(noteWith(A), "a.md", card);
		await obsidian.select(A);
		await run("archive-note");
		expect(obsidian.read("a.md")).toBe(noteWith(archived(A)));
	});
});

describe.each([
	["one of two equal cards", board(A, A), "a.md", "more than once"],
	["a card that is not saved", board(`see ${A}`), "a.md", "not saved"],
	["an editor without a file", A, null, "not part of a Markdown note"],
	["a file outside the vault", A, "file:/home/a.md", "outside the vault"],
])("in %s", (_, note, path, reason) => {
	test("commands and the menu say why they cannot archive", async () => {
		const { obsidian, simulator, run, wait } = await startInCard(note, path, A);
		await run("archive-link");
		await obsidian.editorMenu();
		await obsidian.click("Archive this link");
		await wait();
		await obsidian.select(A);
		await run("archive-note");
		expect(obsidian.notices()).toEqual(Array(3).fill(expect.stringContaining(reason)));
		expect([obsidian.read("a.md"), simulator.requests]).toEqual([note, []]);
	});

	test("a link can be marked as dead, and its snapshots browsed", async () => {
		const { obsidian, simulator, run } = await startInCard(note, path, A);
		simulator.wayback.addCapture(A, "2020-06-01");
		await run("mark-dead");
		expect(obsidian.notices().at(-1)).toContain("Marked as dead");
		await run("browse-snapshots");
		expect(obsidian.modal()).toContain("2020-06-01");
		expect(obsidian.modal()).toContain(reason);
	});
});

describe("an inserted link", () => {
	test("goes into the card, and not into the note behind it", async () => {
		const { obsidian, run } = await startInCard(board("Read"), "a.md", "Read");
		await obsidian.open("a.md");
		await obsidian.select("Read");
		await obsidian.copy(B);
		await run("insert-archived-link", "Insert");
		expect([obsidian.editorText(), obsidian.read("a.md")]).toEqual([`[Read](${B})`, board("Read")]);
		expect(obsidian.notices().at(-1)).toContain("inserted, but not archived");
	});

	test("is refused outside the vault", async () => {
		const { obsidian, run } = await startInCard("", "file:/home/a.md", "Text");
		await run("insert-archived-link");
		expect([obsidian.modal(), obsidian.editorText()]).toEqual([undefined, "Text"]);
		expect(obsidian.notices()).toEqual([expect.stringContaining("outside the vault")]);
	});
});

test("a link typed into a card is protected once the card is saved, and no other link is", async () => {
	const { obsidian, wait } = await startInCard(board(B, "Read"), "a.md", "Read");
	await obsidian.openSettings();
	await obsidian.fill("Protect new links", true);
	await obsidian.press("Escape");
	await obsidian.placeCursorAfter("Read");
	await obsidian.type(` ${A} soon`);
	await wait();
	await obsidian.closeEmbedded();
	await obsidian.write("a.md", board(B, `Read ${A} soon`, `${B}/synced`));
	await wait();
	expect(obsidian.read("a.md")).toBe(board(B, `Read ${archived(A)} soon`, `${B}/synced`));
});
