import { describe, expect, test } from "vitest";
import { changeArchiveLinks } from "../../src/archiving/write/change-links";
import { REMOVE } from "../../src/archiving/write/remove-links";
import { undoLastRun } from "../../src/vault/undo";
import { MINUTE } from "../simulator";
import { A, archived, B, pages, waybackAddress } from "../support/samples";
import { TestVault } from "../support/vault";

const OLD = "20200601000000";
const undo = (vault) => vault.clock.run(undoLastRun(vault.engine));

describe("undo", () => {
	test("takes back insertions and replacements around the user's own edits", async () => {
		const vault = new TestVault(`[x](${A})\n${archived(B, OLD)}\n`);
		await vault.archive({ force: true });
		vault.type(`Top\n${vault.text().replace("[x]", "[better]")}End`);
		vault.restart();
		expect(await undo(vault)).toMatchObject({ undone: 2, missed: [] });
		expect(vault.text()).toBe(`Top\n[better](${A})\n${archived(B, OLD)}\nEnd`);
	});

	test("leaves an identical archive link that an earlier run made", async () => {
		const vault = new TestVault(`Before ${archived(A)}\n\nAfter ${A}`);
		await vault.archive();
		vault.type(`Before ${archived(A)}\n\n`);
		expect(await undo(vault)).toMatchObject({ undone: 0, missed: [{ note: "Note.md" }] });
		expect(vault.text()).toBe(`Before ${archived(A)}\n\n`);
	});

	test("reports what was changed or deleted since", async () => {
		const vault = new TestVault({ "Note.md": `${A} ${B}`, "Gone.md": A });
		await vault.archive();
		vault.type(vault.text().replace("(Archived on", "(Saved on"));
		vault.notes.texts.delete("Gone.md");
		const { undone, missed } = await undo(vault);
		expect([undone, missed.map(({ reason }) => reason).sort()]).toEqual([
			1,
			["it was changed or removed since", "the note was moved or deleted"],
		]);
	});

	test("goes back run by run, through replace mode and properties too", async () => {
		const text = `---\nsource: ${B}\n---\n[x](${A}) ${A}`;
		const vault = new TestVault(text, { profile: { mode: "replace" } });
		await vault.archive();
		const between = vault.text();
		vault.profile = { properties: ["source"] };
		await vault.archive();
		const texts = [];
		while ((await undo(vault)).title) texts.push(vault.text());
		expect(texts).toEqual([between, text]);
	});

	test("also ends what is left of the run", async () => {
		const text = pages(40).join("\n");
		const vault = new TestVault(text);
		const { run } = await vault.start();
		await vault.clock.advance(3 * MINUTE);
		await vault.clock.run(run.halt("stopped"));
		await undo(vault);
		await vault.archive({}, []);
		expect(vault.text()).toBe(text);
	});
});

test("removing touches no further note once the host shuts down", async () => {
	const vault = new TestVault({ "a.md": archived(A), "b.md": archived(B) });
	const { edit } = vault.notes;
	vault.notes.edit = (...args) => edit(...args).then(() => vault.engine.close());
	const removal = changeArchiveLinks(vault.engine, vault.spec(), ["a.md", "b.md"], {
		change: REMOVE,
		dryRun: false,
	});
	await expect(vault.clock.run(removal)).rejects.toThrow("shutting down");
	expect([vault.text("a.md"), vault.text("b.md")]).toEqual([A, archived(B)]);
	vault.restart();
	await undo(vault);
	expect(vault.text("a.md")).toBe(archived(A));
});

test("removing takes a tool's archive links, leaves a person's, and can be undone", async () => {
	const own = `${B} ([copy](${waybackAddress(B)})) ${waybackAddress(A)}`;
	const text = `${archived(A)}, ${archived(A)}\n\n${own}`;
	const vault = new TestVault(text);
	await vault.clock.run(
		changeArchiveLinks(vault.engine, vault.spec(), ["Note.md"], { change: REMOVE, dryRun: false }),
	);
	expect(vault.text()).toBe(`${A}, ${A}\n\n${own}`);
	await undo(vault);
	expect(vault.text()).toBe(text);
});
