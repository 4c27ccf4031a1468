// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { startPlugin } from "../support/plugin";
import { A, archived, archiveLink } from "../support/samples";

describe("browsing snapshots", () => {
	async function browsing() {
		const plugin = await startPlugin({ "a.md": archived(A) });
		const { obsidian, simulator, run } = plugin;
		simulator.wayback.addCapture(A, "2020-06-01");
		simulator.wayback.addCapture(A, "2021-06-01", { status: 404 });
		simulator.arquivo.addCapture(A, "2018-03-01");
		simulator.commonCrawl.addCapture(A, "2025-12-05", {
			body: "%PDF",
			contentType: "application/pdf",
		});
		simulator.megalodon.inject("html-503", { times: Infinity });
		await obsidian.open("a.md");
		await obsidian.placeCursorAfter("(Archived");
		await run("browse-snapshots");
		return plugin;
	}

	test("shows every open archive by year, and asks none that is off", async () => {
		const { obsidian, simulator } = await browsing();
		expect(obsidian.modal()).toMatch(
			/Common Crawl[^]*error page[^]*Arquivo\.pt[^]*4 snapshots[^]*Web Gyotaku answered with HTTP 503/,
		);
		expect(simulator.requests.filter(({ url }) => /archive\.ph|perma/.test(url))).toEqual([]);
		await obsidian.click("2018: 1 snapshot");
		await obsidian.click(/^2018-03-01/);
		expect([obsidian.modal().includes("Common Crawl"), obsidian.openedUrls()]).toEqual([
			false,
			[`https://arquivo.pt/wayback/20180301000000/${A}`],
		]);
	});

	test("inserts the chosen one, but offers no error page and no Common Crawl capture for that", async () => {
		const { obsidian, wait } = await browsing();
		expect(document.querySelectorAll("[aria-label='Insert as the archive link']")).toHaveLength(2);
		await obsidian.click("Insert as the archive link", { within: "2020-06-01" });
		await wait();
		expect([obsidian.editorText(), obsidian.modal()]).toEqual([
			archived(A, "20200601000000"),
			undefined,
		]);
	});

	test("saves one into the vault", async () => {
		const { obsidian, wait } = await browsing();
		await obsidian.click("Save into the vault", { within: "2025-12-05" });
		await wait();
		// Unpacking takes real time, which the virtual clock does not wait for.
		await expect.poll(() => obsidian.read("example.com-a 20251205000000.pdf")).toBe("%PDF");
	});
});

test("a link from the clipboard is inserted with its title and archived, but a private one is not", async () => {
	const { obsidian, simulator, run, wait } = await startPlugin({ "a.md": "See  now" });
	simulator.web.set(A, { title: "<img> [x]" });
	await obsidian.open("a.md");
	await obsidian.placeCursorAfter("See ");
	await obsidian.copy(A);
	await run("insert-archived-link", "Insert");
	expect(obsidian.editorText()).toBe(`See [&lt;img&gt; \\[x\\]](${A}) ${archiveLink(A)} now`);
	await obsidian.runCommand("insert-archived-link");
	await obsidian.fill("URL", "192.168.0.1/admin");
	await obsidian.click("Insert");
	await wait();
	expect(obsidian.modal()).toContain("private");
});

test.each([
	[" plain words ", `See [plain words](${A}) ${archiveLink(A)} now`],
	[" [[Other]] ", `See [[Other]] [Title](${A}) ${archiveLink(A)}now`],
])("the selection %j becomes the label only if that damages nothing", async (selected, result) => {
	const { obsidian, simulator, run } = await startPlugin({ "a.md": `See${selected}now` });
	simulator.web.set(A, { title: "Title" });
	await obsidian.open("a.md");
	await obsidian.select(selected);
	await obsidian.copy(A);
	await run("insert-archived-link", "Insert");
	expect(obsidian.editorText()).toBe(result);
});
