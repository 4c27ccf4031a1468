// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { startPlugin } from "../support/plugin";
import { A, archived, archiveLink, B, pages } from "../support/samples";
import { canvas, cardsOf, escapedLayout, linkCard, textCard } from "./cards";

const [C] = pages(1);
const SECOND = 1 / 60;
const BOARD = canvas(textCard("t", A), textCard("u", "Mine"), linkCard("l", B));

async function startOnCanvas(source = BOARD, files = {}) {
	const started = await startPlugin({ "b.canvas": source, ...files });
	await started.obsidian.open("b.canvas");
	return { ...started, cards: () => cardsOf(started.obsidian.read("b.canvas")) };
}

test("the overview counts a canvas's links, follows its changes and jumps to a card", async () => {
	const { obsidian, run, wait } = await startPlugin({ "b.canvas": BOARD, "empty.canvas": "" });
	await run("open-panel");
	expect(obsidian.sideView()).toContain("Protect 2 links");
	await obsidian.rename("b.canvas", "c.canvas");
	await obsidian.write("c.canvas", canvas(textCard("t", `${A} ${C}`), linkCard("l", B)));
	await wait();
	expect(obsidian.sideView()).toContain("Protect 3 links");
	await obsidian.click(/^Unprotected/);
	await obsidian.click(/^example\.org\/b/);
	await wait();
	expect([obsidian.activeFile(), obsidian.selectedCards()]).toEqual(["c.canvas", ["l"]]);
});

test("the guide counts a canvas's links", async () => {
	const { obsidian, wait } = await startPlugin({ "b.canvas": BOARD }, { freshInstall: true });
	await wait(0.1);
	expect(obsidian.sideView()).toMatch(/2 links\n2 sites\n0 protected/);
});

test("the file menu archives a closed canvas, and undo follows its renaming", async () => {
	const { obsidian, run, wait } = await startPlugin({ "b.canvas": `\ufeff${BOARD}` });
	await obsidian.fileMenu("b.canvas");
	await obsidian.click("Archive links in canvas");
	await wait();
	expect(obsidian.read("b.canvas")).toBe(`\ufeff${BOARD.replace(A, archived(A))}`);
	await obsidian.rename("b.canvas", "c.canvas");
	await run("undo-last-run", "Undo");
	expect(obsidian.read("c.canvas")).toBe(`\ufeff${BOARD}`);
});

describe("an open canvas", () => {
	test("keeps every other byte, and its next save keeps the archive link", async () => {
		const source = escapedLayout({ nodes: [textCard("t", `é ${A} é`), linkCard("l", B)] });
		const { obsidian, run, wait, cards } = await startOnCanvas(source);
		await run("archive-note");
		expect(obsidian.read("b.canvas")).toBe(source.replace("/a ", `/a ${archiveLink(A)} `));
		await obsidian.changeCard("t", { x: 5 });
		await wait();
		await run("undo-last-run", "Undo");
		expect(cards()).toEqual({ l: B, t: `é ${A} é` });
	});

	test("loses neither side's changes while the user keeps working", async () => {
		const { obsidian, wait, cards } = await startOnCanvas();
		await obsidian.changeCard("new", textCard("new", C));
		await obsidian.runCommand("archive-note");
		for (let step = 0; step < 200; step++) {
			await obsidian.changeCard(`step ${step}`, { type: "text", text: "x" });
			await wait(0.7 * SECOND);
		}
		await wait();
		expect(cards()).toMatchObject({ t: archived(A), new: archived(C) });
		expect(Object.keys(cards())).toHaveLength(204);
	});

	test("is written again if it saves over the edit before it has reloaded", async () => {
		const { obsidian, run, cards } = await startOnCanvas();
		await obsidian.delayCanvases(2200);
		const listener = obsidian.app.vault.on("modify", ({ path }) => {
			if (path !== "b.canvas") return;
			obsidian.app.vault.offref(listener);
			void obsidian.changeCard("u", { text: "Later" });
		});
		await run("archive-note");
		expect(cards()).toEqual({ t: archived(A), u: "Later", l: B });
		await run("undo-last-run", "Undo");
		expect(cards()).toEqual({ t: A, u: "Later", l: B });
	});

	test("is not saved while it is still loading", async () => {
		const { obsidian, run } = await startPlugin({ "b.canvas": BOARD });
		await obsidian.delayCanvases(200_000);
		await obsidian.open("b.canvas");
		await run("archive-note");
		expect(obsidian.read("b.canvas")).toBe(BOARD.replace(A, archived(A)));
	});

	test("that is broken is left as it is, with a message", async () => {
		const { obsidian, run } = await startOnCanvas(BOARD.slice(0, -1));
		await run("archive-note");
		expect(obsidian.read("b.canvas")).toBe(BOARD.slice(0, -1));
		expect(obsidian.notices().join()).toContain("not valid JSON");
	});
});

describe("while a card is being edited", () => {
	test("a run writes its other notes, and the canvas once the card is left", async () => {
		const { obsidian, run, wait, cards } = await startOnCanvas(BOARD, { "z.md": C });
		await obsidian.editCard("u");
		await run("archive-vault", "Archive");
		await obsidian.type("Still ");
		await wait(30);
		expect([obsidian.read("z.md"), cards().t]).toEqual([archived(C), A]);
		expect(obsidian.notices().filter((text) => text.includes("finished editing"))).toHaveLength(1);
		await obsidian.closeEmbedded();
		await wait();
		expect(cards()).toEqual({ t: archived(A), u: "Still Mine", l: B });
	});

	test("a pause does not wait, and the links are written after a restart", async () => {
		const { obsidian, run, wait, cards } = await startOnCanvas();
		await obsidian.editCard("u");
		await run("archive-vault", "Archive");
		await obsidian.click("Pause");
		await wait(2 * SECOND);
		await obsidian.restart();
		await wait();
		await run("open-panel", "Resume");
		expect(cards().t).toBe(archived(A));
	});

	test("undo says why it cannot, and works afterwards", async () => {
		const { obsidian, run } = await startOnCanvas();
		await run("archive-note");
		await obsidian.editCard("u");
		await run("undo-last-run", "Undo");
		expect(`${obsidian.notices().join()} ${obsidian.modal()}`).toContain("being edited");
		await obsidian.closeEmbedded();
		await run("undo-last-run", "Undo");
		expect(obsidian.read("b.canvas")).toBe(BOARD);
	});

	test("the link under the cursor is that card's, though another card is the same", async () => {
		const { obsidian, run, wait, cards } = await startOnCanvas(
			canvas(textCard("t", A), textCard("u", A)),
		);
		await obsidian.editCard("u");
		await obsidian.placeCursorAfter(A);
		await run("archive-link");
		expect(obsidian.editorText()).toBe(A);
		await obsidian.closeEmbedded();
		await wait();
		expect(cards()).toEqual({ t: A, u: archived(A) });
	});

	test("an inserted link goes into the card, and is archived", async () => {
		const { obsidian, run, wait, cards } = await startOnCanvas();
		await obsidian.editCard("u");
		await obsidian.select("Mine");
		await obsidian.copy(C);
		await run("insert-archived-link", "Insert");
		await obsidian.closeEmbedded();
		await wait();
		expect(cards()).toEqual({ t: A, u: `[Mine](${C}) ${archiveLink(C)}`, l: B });
	});
});

test("the preview of a canvas with only link cards speaks of that canvas alone", async () => {
	const { obsidian, run } = await startPlugin({ "b.canvas": canvas(linkCard("l", B)), "a.md": A });
	await run("archive-vault", "Preview the edits", "b.canvas");
	expect(obsidian.modal()).toContain("b.canvas will not be edited.");
});
