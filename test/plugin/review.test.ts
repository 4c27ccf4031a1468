// @vitest-environment jsdom
import { expect, test, vi } from "vitest";
import { startPlugin } from "../support/plugin";

const [A, B, C] = ["https://www.alpha.com/a", "https://docs.alpha.com/b", "https://gamma.org/c"];
const FILES = {
	"a.md": `[One](${A}) my own words [two](${C})`,
	"Diary [old]/2020/b.md": `${B}\n\nhttp://192.168.1.4/admin`,
};

const box = (name) => document.querySelector<HTMLInputElement>(`input[aria-label="${name}"]`);
const texts = (selector) =>
	[...document.querySelectorAll(selector)].map((each) => each.textContent);
const rows = () => texts(".everlink-list .everlink-review-words > div");

async function openReview(files: Record<string, string> = FILES) {
	const plugin = await startPlugin(files);
	await plugin.run("archive-vault");
	const press = async (element: HTMLElement) => {
		element.click();
		await plugin.wait(0.1);
	};
	return {
		...plugin,
		tick: (name) => press(box(name)),
		openRow: () => press(document.querySelector(".everlink-review-row[role=link]")),
		profile: () => Object.values<Record<string, unknown>>(plugin.stored().profiles)[0],
		sent: () => decodeURIComponent(JSON.stringify(plugin.simulator.requests)),
		start: async () => {
			await plugin.obsidian.click("Archive");
			await plugin.wait();
		},
	};
}

test("an unticked site is left out with its subdomains, without reading a note again", async () => {
	const { obsidian, tick, profile, start, sent } = await openReview();
	expect(rows()).toEqual([
		"alpha.com",
		"1 link",
		"docs.alpha.com",
		"1 link",
		"gamma.org",
		"1 link",
	]);
	const { vault } = obsidian.app;
	const reads = ["read", "cachedRead", "readBinary"].map((name) => vi.spyOn(vault, name));
	await tick("alpha.com");
	expect(reads.flatMap(({ mock }) => mock.calls)).toEqual([]);
	expect(profile().ignoredDomains).toEqual(["alpha.com"]);
	expect(obsidian.modal()).toMatch(/1 link to 1 page[^]*left out with alpha\.com/);
	expect(box("docs.alpha.com").disabled).toBe(true);
	await start();
	expect(sent()).toContain("gamma.org");
	expect(sent()).not.toContain("alpha.com");
});

test("what was unticked is listed in the next review, and can be ticked again", async () => {
	const { obsidian, run, tick, profile } = await openReview();
	await tick("gamma.org");
	await obsidian.click("Folders 2");
	await tick("Diary [old]");
	expect(profile().excludedPaths).toEqual(["/Diary \\[old\\]/"]);
	expect(box("Diary [old]/2020").disabled).toBe(true);
	await obsidian.click("Cancel");
	await run("archive-vault");
	expect(obsidian.modal()).toContain("1 link to 1 page");
	expect(box("gamma.org").checked).toBe(false);
	await tick("gamma.org");
	await obsidian.click("Folders 2");
	await tick("Diary [old]");
	expect(profile()).toMatchObject({ ignoredDomains: [], excludedPaths: [] });
	expect(obsidian.modal()).toContain("3 links to 3 pages");
});

test("the search narrows the list", async () => {
	const { obsidian } = await openReview();
	await obsidian.fill("Search the list", "GAM");
	expect(rows()).toEqual(["gamma.org", "1 link"]);
});

test("the prose between two links is not marked as changed", async () => {
	const { obsidian, run, openRow, start } = await openReview({ "a.md": FILES["a.md"] });
	await obsidian.click("Preview the edits");
	await openRow();
	expect([texts(".modal del").length, texts(".modal ins").length]).toEqual([0, 2]);
	await start();
	await run("remove-vault");
	expect(texts(".modal del")).toHaveLength(2);
	expect(texts(".modal :is(del, ins)").join()).not.toContain("my own words");
});

test("a private URL is listed with its reason, and opens its note", async () => {
	const { obsidian, openRow } = await openReview();
	await obsidian.click("Private 1");
	expect(rows()).toEqual([
		"http://192.168.1.4/admin",
		expect.stringMatching(/^\w.* · Diary.*b\.md:3$/),
	]);
	await openRow();
	expect(obsidian.editorText()).toContain("192.168.1.4");
	expect(document.querySelector(".modal")).toBeNull();
});

test("one tick includes the links in properties", async () => {
	const { obsidian, tick, start, sent } = await openReview({
		"a.md": `---\nsource: ${A}\nhook: http://nas/x\n---\n`,
		"b.md": `---\nurl: "${C}"\n---\n`,
	});
	expect(obsidian.modal()).toContain("No links to archive");
	await tick("Include 2 links in properties");
	await start();
	expect(obsidian.read("a.md")).toContain('source_archive: "https://web.archive.org/web/');
	expect(obsidian.read("b.md")).toContain('url_archive: "https://web.archive.org/web/');
	expect(sent()).not.toContain("nas/x");
});

test("a note that opts out while the review is open is not sent", async () => {
	const { obsidian, wait, start, sent } = await openReview();
	await obsidian.app.vault.modify(
		obsidian.app.vault.getFileByPath("a.md"),
		`---\neverlink: false\n---\n${C}`,
	);
	await wait(0.1);
	await start();
	expect(sent()).toContain("docs.alpha.com");
	expect(sent()).not.toContain("gamma.org");
});

test("a check visits a link in a property only if the profile includes it", async () => {
	const { run, simulator } = await startPlugin(
		{ "a.md": `---\nsource: ${A}\nurl: ${C}\n---\n` },
		{ settings: { profiles: { default: { properties: ["url"] } } } },
	);
	await run("check-vault");
	const sent = JSON.stringify(simulator.requests);
	expect([sent.includes("gamma.org"), sent.includes("alpha.com")]).toEqual([true, false]);
});
