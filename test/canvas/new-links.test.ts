// @vitest-environment jsdom
import { expect, test } from "vitest";
import { startPlugin } from "../support/plugin";
import { A, archived, B, pages } from "../support/samples";
import { canvas, cardsOf, escapedLayout, linkCard, textCard } from "./cards";

const [C, D] = pages(2);

async function startWatching(source: string) {
	const started = await startPlugin({ "b.canvas": source });
	const { obsidian, simulator, wait } = started;
	await obsidian.openSettings();
	await obsidian.fill("Protect new links", true);
	await obsidian.press("Escape");
	await obsidian.open("b.canvas");
	return {
		...started,
		cards: () => cardsOf(obsidian.read("b.canvas")),
		wasSent: (part: string) =>
			simulator.requests.some(({ url, body }) =>
				decodeURIComponent(`${url} ${body}`).includes(part),
			),
		/** Types at the start of a card, and leaves it. */
		async typeIn(card: string, text: string) {
			await obsidian.editCard(card);
			await obsidian.type(text);
			await obsidian.closeEmbedded();
			await wait();
		},
	};
}

test("a link that is typed in a card is archived, and those that were there are not", async () => {
	const { typeIn, cards, wasSent } = await startWatching(
		escapedLayout({ nodes: [textCard("t", `${B}\nBelow`), linkCard("l", C)] }),
	);
	await typeIn("t", `${A} `);
	expect(cards()).toEqual({ t: `${archived(A)} ${B}\nBelow`, l: C });
	expect([wasSent(B), wasSent(C)]).toEqual([false, false]);
});

test("an address is not sent while the cursor is in it", async () => {
	const { obsidian, wait, cards, wasSent } = await startWatching(canvas(textCard("t", "")));
	await obsidian.editCard("t");
	await obsidian.type(A);
	await wait();
	expect(wasSent(A)).toBe(false);
	await obsidian.type("bc");
	await obsidian.closeEmbedded();
	await wait();
	expect(cards().t).toBe(archived(`${A}bc`));
});

test("a link that sync brings is left alone, also after the file was broken", async () => {
	const { obsidian, typeIn, cards, wasSent } = await startWatching("{");
	await obsidian.write("b.canvas", canvas(textCard("t", `${D}\nBelow`)));
	await typeIn("t", `${A} `);
	expect(cards().t).toBe(`${archived(A)} ${D}\nBelow`);
	expect(wasSent(D)).toBe(false);
});

test("an archive link that the user deletes stays deleted", async () => {
	const { obsidian, typeIn, cards } = await startWatching(canvas(textCard("t", "")));
	await typeIn("t", A);
	expect(cards().t).toBe(archived(A));
	await obsidian.changeCard("t", { text: A });
	await typeIn("t", "See ");
	expect(cards().t).toBe(`See ${A}`);
});
