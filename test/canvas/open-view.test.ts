// @vitest-environment jsdom
import { describe, expect, test, vi } from "vitest";
import { startPlugin } from "../support/plugin";
import { A, archived, B } from "../support/samples";
import { canvas, cardsOf, escapedLayout, textCard } from "./cards";

const SECOND = 1 / 60;
const NODES = [textCard("t", A), textCard("u", "Mine")];
const BOARD = canvas(...NODES);
const FOREIGN = escapedLayout({ nodes: NODES });

/** A `TextFileView` that passes on only what Obsidian documents. */
function documented(view, more = {}) {
	const plain = Object.create(Object.getPrototypeOf(view.constructor).prototype);
	for (const name of ["getViewData", "setViewData", "save", "requestSave"])
		plain[name] = (...given) => view[name](...given);
	return Object.assign(plain, { file: view.file }, more);
}

/** What the plugin may find in a canvas's tab. */
const VIEWS = {
	"the stand-in's view": (view) => view,
	"a plain TextFileView": documented,
	"a view whose cards are in no Map": (view) => documented(view, { canvas: { nodes: {} } }),
	"a view that only names its file": ({ file }) => ({ file }),
};

async function startOnCanvas(source: string, disguise = (view) => view) {
	const started = await startPlugin({ "b.canvas": source });
	const { obsidian } = started;
	await obsidian.open("b.canvas");
	const { workspace, vault } = obsidian.app;
	const view = workspace.shownCanvas;
	const leaves = [{ view: disguise(view) }];
	const leavesOf = workspace.getLeavesOfType.bind(workspace);
	workspace.getLeavesOfType = (type) => (type === "canvas" ? leaves : leavesOf(type));
	return {
		...started,
		view,
		cards: () => cardsOf(obsidian.read("b.canvas")),
		/** Acts as the user, at the moment that the archive link reaches the file. */
		afterWrite(act: () => unknown) {
			const listener = vault.on("modify", () => {
				if (!obsidian.read("b.canvas").includes("Archived")) return;
				vault.offref(listener);
				act();
			});
		},
	};
}

describe.each(Object.entries(VIEWS))("with %s", (_, disguise) => {
	test.each([BOARD, FOREIGN])("no other byte changes, and undo works (%#)", async (source) => {
		const { obsidian, run, cards } = await startOnCanvas(source, disguise);
		await run("archive-note");
		expect(cards().t).toBe(archived(A));
		await run("undo-last-run", "Undo");
		expect(obsidian.read("b.canvas")).toBe(source);
	});

	test("an unsaved change is kept", async () => {
		const { obsidian, run, wait, cards } = await startOnCanvas(BOARD, disguise);
		await run("archive-note");
		await obsidian.changeCard("u", { text: "Later" });
		await run("undo-last-run", "Undo");
		await wait();
		expect(cards()).toEqual({ t: A, u: "Later" });
	});

	test("the links wait for a card that is being edited", async () => {
		const { obsidian, run, wait, cards } = await startOnCanvas(BOARD, disguise);
		await obsidian.editCard("u");
		await run("archive-vault", "Archive");
		await obsidian.type("Still ");
		await obsidian.closeEmbedded();
		await wait();
		expect(cards()).toEqual({ t: archived(A), u: "Still Mine" });
	});

	test("an edit that the view saves over is made again", async () => {
		const { obsidian, run, cards, afterWrite } = await startOnCanvas(FOREIGN, disguise);
		await obsidian.delayCanvases(2200);
		afterWrite(() => obsidian.changeCard("u", { text: "Later" }));
		await run("archive-note");
		expect(cards()).toEqual({ t: archived(A), u: "Later" });
	});
});

test("a change that the user makes just after the write outlasts the view's reloading", async () => {
	const { obsidian, run, cards, afterWrite } = await startOnCanvas(BOARD);
	await obsidian.delayCanvases(300);
	afterWrite(() => obsidian.changeCard("u", { text: "Later" }));
	await run("archive-note");
	expect(cards()).toEqual({ t: archived(A), u: "Later" });
});

test("a change that the user makes just before the write is kept", async () => {
	const { obsidian, run, view, cards } = await startOnCanvas(FOREIGN);
	const { vault } = obsidian.app;
	vi.spyOn(vault, "process").mockImplementationOnce((...given) => {
		view.changeCard("u", { text: "Later" });
		return vault.process(...given);
	});
	await run("archive-note");
	expect(cards()).toEqual({ t: archived(A), u: "Later" });
});

test("a card that the view is slow to save is kept", async () => {
	const { run, view, cards } = await startOnCanvas(BOARD);
	view.changeCard("new", textCard("new", B));
	view.requestSave.cancel();
	await run("archive-note");
	expect(cards()).toEqual({ t: archived(A), u: "Mine", new: archived(B) });
});

test("a view that is slow to reload does not put the file into its own layout", async () => {
	const { obsidian, run, view } = await startOnCanvas(FOREIGN);
	await obsidian.delayCanvases(3_600_000);
	await run("archive-note");
	expect(obsidian.read("b.canvas")).toBe(FOREIGN.replace('/a"', `${archived(A).slice(19)}"`));
	expect(cardsOf(view.getViewData()).t).toBe(archived(A));
});

test("a view that cannot be saved does not keep an edit that undo knows nothing of", async () => {
	const { obsidian, run, view } = await startOnCanvas(BOARD);
	for (const method of ["modify", "process"])
		vi.spyOn(obsidian.app.vault, method).mockRejectedValue(new Error("EACCES"));
	await run("archive-note");
	expect([view.getViewData(), obsidian.read("b.canvas")]).toEqual([BOARD, BOARD]);
});

test("an edit that is lost to minutes of typing in a card is reported as failed", async () => {
	const { obsidian, run, wait, cards, afterWrite } = await startOnCanvas(FOREIGN);
	await obsidian.delayCanvases(300);
	afterWrite(() => obsidian.editCard("u"));
	await run("archive-note");
	await obsidian.type("Still ");
	await obsidian.closeEmbedded();
	await wait(3 * SECOND);
	expect(cards()).toEqual({ t: A, u: "Still Mine" });
	expect(await obsidian.cli("everlink:status")).toMatch(/b\.canvas:\d+ .*being edited/);
});

test("an undo that is lost to a change in the same card is made again", async () => {
	const { obsidian, run, cards } = await startOnCanvas(FOREIGN);
	await run("archive-note");
	await obsidian.delayCanvases(2200);
	const listener = obsidian.app.vault.on("modify", () => {
		obsidian.app.vault.offref(listener);
		void obsidian.changeCard("t", { text: `${archived(A)} and more` });
	});
	await run("undo-last-run", "Undo");
	expect(cards().t).toBe(`${A} and more`);
});
