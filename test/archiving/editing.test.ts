import { describe, expect, test } from "vitest";
import { MarkdownNote } from "../../src/notes/formats/markdown-note";
import { isWithin, pickLinks } from "../../src/notes/targets";
import { MINUTE, SECOND } from "../simulator";
import {
	A,
	archived,
	archiveLink,
	B,
	countArchiveLinks,
	pages,
	waybackAddress,
} from "../support/samples";
import { TestVault } from "../support/vault";

const OLD = "20200601000000";

/** Lets `meanwhile` change the vault while the first capture is under way. */
async function archiveWhile(vault, meanwhile, targets?) {
	const { run, ended } = await vault.start({}, targets);
	await vault.clock.advance(2 * SECOND);
	meanwhile();
	await vault.clock.run(ended);
	return run.plan.notes.flatMap(({ links }) => links.map(({ result }) => result.status));
}

describe("while the user types", () => {
	test("the link is found again where it has moved", async () => {
		const vault = new TestVault(`See ${A}`);
		await archiveWhile(vault, () => vault.type(`New\n\n> Read ${A} and ${B}`));
		expect(vault.text()).toBe(`New\n\n> Read ${archived(A)} and ${B}`);
	});

	test.each(["Gone", `\`${A}\``, `${A}bc`, `---\neverlink: false\n---\n${A}`, archived(A, OLD)])(
		"%j is left as it is",
		async (typed) => {
			const vault = new TestVault(A);
			await archiveWhile(vault, () => vault.type(typed));
			expect([vault.text(), vault.notes.writes]).toEqual([typed, []]);
		},
	);

	test("a deleted note is not brought back, and its capture serves the next run", async () => {
		const vault = new TestVault(A);
		expect(await archiveWhile(vault, () => vault.notes.texts.delete("Note.md"))).toEqual(["gone"]);
		expect(vault.text()).toBeUndefined();
		vault.type(A, "Moved.md");
		const requests = vault.simulator.requests.length;
		await vault.archive();
		expect([vault.text("Moved.md"), vault.simulator.requests.length]).toEqual([
			archived(A),
			requests,
		]);
	});
});

describe("a selection", () => {
	const text = `First ${A} one.\nSecond ${A} two ${B}`;
	const selection = { start: text.indexOf("Second"), end: text.length - 1 };
	const targets = [
		pickLinks(new MarkdownNote("Note.md", text, "obsidian"), (link) => isWithin(link, selection)),
	];

	test("means the links wholly inside it, even after another is typed above", async () => {
		const vault = new TestVault(text);
		await archiveWhile(vault, () => vault.type(`${A}\n${text}`), targets);
		expect(vault.text()).toBe(`${A}\nFirst ${A} one.\nSecond ${archived(A)} two ${B}`);
	});

	test("does not pass to a twin when its link is deleted", async () => {
		const vault = new TestVault(text);
		expect(await archiveWhile(vault, () => vault.type(`First ${A} one.\n`), targets)).toEqual([
			"gone",
		]);
	});
});

describe("force and refresh", () => {
	test("force replaces the archive link with a new capture", async () => {
		const vault = new TestVault(`${A}#x ${archiveLink(A, OLD)}.`);
		vault.wayback.addCapture(A, "2025-12-30");
		await vault.archive({ force: true });
		expect(vault.text()).toBe(`${archived(`${A}#x`)}.`);
	});

	test("when the capture fails, a link without one gets the best there is, and the old one stays", async () => {
		const vault = new TestVault(`${archived(A, OLD)}\n${A}`);
		vault.simulator.web.set(A, { status: 404 });
		vault.wayback.addCapture(A, "2024-01-01");
		expect(await vault.archive({ force: true })).toMatchObject({ inserted: 1, failed: 1 });
		expect(vault.text()).toBe(`${archived(A, OLD)}\n${archived(A, "20240101000000")}`);
		expect(vault.failures()).toHaveLength(1);
	});

	test("a person's label stays, and their link to another page is not touched", async () => {
		const other = `[archived](${waybackAddress(B, OLD)})`;
		const vault = new TestVault(`${A} ([copy](${waybackAddress(A, OLD)}))\n\n${A} ${other}`);
		await vault.archive({ force: true });
		expect(vault.text()).toBe(`${A} ([copy](${waybackAddress(A)}))\n\n${A} ${other}`);
	});

	test("a refresh does not reuse a capture that is itself due", async () => {
		const vault = new TestVault(archived(A, OLD), { profile: { refreshDays: 7 } });
		vault.wayback.addCapture(A, "2025-12-20");
		await vault.archive();
		expect(vault.text()).toBe(archived(A));
	});
});

describe("output", () => {
	test("replace mode points links and images at the archive, but no player", async () => {
		const video = "https://www.youtube.com/watch?v=abc";
		const vault = new TestVault(`[x](${A} "T") ![i](${B}) ![](${video})`, {
			profile: { mode: "replace" },
		});
		await vault.archive();
		await vault.archive();
		const image = waybackAddress(B, "20260102030405im_");
		expect(vault.text()).toBe(
			`[x](${waybackAddress(A)} "T") ![i](${image}) ![](${video}) ${archiveLink(video)}`,
		);
	});

	test("a substitution changes what is submitted and not the note's link", async () => {
		const vault = new TestVault(A, { profile: { substitutions: [{ find: A, replace: B }] } });
		await vault.archive();
		expect(vault.text()).toBe(`${A} ${archiveLink(B)}`);
	});

	test.each([
		[
			`# mine\r\nsource: '${A}' # why\r\nb: [1,  2]`,
			`# mine\r\nsource: '${A}' # why\r\nsource_archive: "§"\r\nb: [1,  2]`,
		],
		[`source: "[x](${A})"\r\nsource_archive:`, `source: "[x](${A})"\r\nsource_archive: "§"`],
		[`source: ${A}\r\nsource_archive: my words`, `source: ${A}\r\nsource_archive: my words`],
		[`source:\r\n  - ${A}\r\nurl: ${A}`, `source:\r\n  - ${A}\r\nurl: ${A}`],
	])("a listed property gets a sibling, as text: %j", async (before, after) => {
		const vault = new TestVault(`---\r\n${before}\r\n---\r\n`, {
			profile: { properties: ["source"] },
		});
		await vault.archive();
		await vault.archive();
		expect(vault.text()).toBe(`---\r\n${after.replace("§", waybackAddress(A))}\r\n---\r\n`);
	});

	test("a heading's page is on record, so later runs send nothing for it", async () => {
		const vault = new TestVault(`# ${A}`);
		expect(await vault.archive()).toMatchObject({ recorded: 1 });
		await vault.clock.advance(100 * 24 * 60 * MINUTE);
		vault.restart();
		expect(await vault.archive()).toMatchObject({ skipped: 1 });
	});

	test("a long note gets its links as the run goes, in few writes", async () => {
		const vault = new TestVault(pages(200).join("\n"));
		const { ended } = await vault.start();
		await vault.clock.advance(10 * MINUTE);
		expect(countArchiveLinks(vault.text())).toBeGreaterThan(30);
		await vault.clock.run(ended);
		expect(countArchiveLinks(vault.text())).toBe(200);
		expect(vault.notes.writes.length).toBe(6);
	});
});
