import { cpSync, existsSync, renameSync } from "node:fs";
import { expect, test } from "vitest";
import { undoLastRun } from "../../src/vault/undo";
import { MINUTE } from "../simulator";
import { ARTICLE, serveArticle } from "../support/article";
import { cliFolder } from "../support/folder";
import { A, archived, B, pages } from "../support/samples";
import { TestVault } from "../support/vault";
import { canvas, cardsOf, linkCard, textCard } from "./cards";

const SETTINGS = ".obsidian/plugins/everlink/data.json";
const settings = (profile) => JSON.stringify({ profiles: { default: profile } });

test("failed links of both kinds of card are listed and retried", async () => {
	const { everlink, read, simulator } = cliFolder({
		"b.canvas": canvas(textCard("t", A), linkCard("l", B)),
	});
	for (const url of [A, B]) simulator.web.set(url, { status: 403 });
	await everlink("archive");
	expect((await everlink("status --json")).json().failed).toBe(2);
	for (const url of [A, B]) simulator.web.set(url, { status: 200 });
	await simulator.clock.advance(24 * 3_600_000);
	await everlink("retry");
	expect(cardsOf(read("b.canvas"))).toEqual({ t: archived(A), l: B });
	expect((await everlink("status --json")).json()).toMatchObject({
		failed: 0,
		links: { total: 2, protected: 2 },
	});
});

test("where the archive refuses a page, a text card links to its copy and a link card stays", async () => {
	const board = canvas(textCard("t", ARTICLE), linkCard("l", ARTICLE));
	const { everlink, read, path, simulator } = cliFolder({
		"Boards/b.canvas": board,
		[SETTINGS]: settings({ copies: "fallback" }),
	});
	serveArticle(simulator);
	simulator.wayback.exclude(ARTICLE);
	await everlink("archive");
	expect(cardsOf(read("Boards/b.canvas"))).toEqual({
		t: `${ARTICLE} [(Saved copy)](../Everlink%20copies/example.com/How%20trees%20talk.md)`,
		l: ARTICLE,
	});
	await everlink("undo");
	expect([read("Boards/b.canvas"), existsSync(path("Everlink copies"))]).toEqual([board, false]);
});

test("a canvas is dated by its name, and not by a card's front matter, and can be excluded", async () => {
	const { everlink, read, simulator } = cliFolder({
		"2019-06-02.canvas": canvas(textCard("t", `---\ncreated: 2023-01-01\n---\n${A}`)),
		"Private/b.canvas": canvas(linkCard("l", B)),
		[SETTINGS]: settings({ excludedPaths: ["Private"] }),
	});
	for (const day of ["2019-06-01", "2023-01-01"]) simulator.wayback.addCapture(A, day);
	const { links } = (await everlink("archive --snapshot note-date --json")).json();
	expect(links.map(({ url }) => url)).toEqual([A]);
	expect(read("2019-06-02.canvas")).toContain(archived(A, "20190601000000"));
});

test("a wide run links old snapshots first, swaps them for new ones, and is undone at once", async () => {
	const urls = pages(20);
	const board = (link) => canvas(...urls.map((url) => textCard(url, `"See"\n${link(url)}`)));
	const vault = new TestVault({ "b.canvas": board((url) => url) });
	for (const url of urls) vault.wayback.addCapture(url, "2015-01-01");
	const { ended } = await vault.start();
	await vault.clock.run(vault.clock.sleep(MINUTE / 2));
	expect(vault.text("b.canvas")).toContain("/20150101000000/");
	await vault.clock.run(ended);
	expect(vault.text("b.canvas")).toBe(board((url) => archived(url)));
	await vault.clock.run(undoLastRun(vault.engine));
	expect(vault.text("b.canvas")).toBe(board((url) => url));
});

// Like the other fixtures, this folder is never edited.
test("a stored edit of a canvas is undone", async () => {
	const { everlink, root, path, read } = cliFolder();
	cpSync("test/stores/fixtures/version-1-canvas", root, { recursive: true });
	renameSync(path("state"), path(".everlink"));
	expect((await everlink("undo")).code).toBe(0);
	expect(read("Board.canvas")).toBe(read("Board.before.json"));
});
