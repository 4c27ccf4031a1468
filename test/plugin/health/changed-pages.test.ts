// @vitest-environment jsdom
import { expect, test } from "vitest";
import { EDITED, essay, KEPT, serveEssay, UNRELATED } from "../../support/essay";
import { startPlugin } from "../../support/plugin";
import { archived } from "../../support/samples";

const [CHANGED, REPLACED, SAME] = ["a", "b", "c"].map(
	(name) => `https://${name}.example.com/essay`,
);
const NOTE = [CHANGED, REPLACED, SAME].join("\n");
const SWITCH = "Also look for changed pages";

/** Three pages are kept, as copies or as snapshots, and then two of them change. */
async function start(keptAs: "copy" | "snapshot" = "copy") {
	const urls = [CHANGED, REPLACED, SAME];
	const note =
		keptAs === "copy" ? NOTE : urls.map((url) => archived(url, "20200601000000")).join("\n");
	const plugin = await startPlugin({ "a.md": note }, { keys: false });
	const { obsidian, simulator, run, wait } = plugin;
	for (const url of urls) {
		serveEssay(simulator, url, KEPT);
		simulator.wayback.addCapture(url, "2020-06-01", { body: essay(KEPT) });
	}
	if (keptAs === "copy") await run("copy-vault", "Save copies");
	serveEssay(simulator, CHANGED, EDITED);
	serveEssay(simulator, REPLACED, UNRELATED);
	const click = async (...names: (string | RegExp)[]) => {
		for (const name of names) {
			await obsidian.click(name);
			await wait();
		}
	};
	await run("open-panel");
	const compareAll = async () => {
		await obsidian.fill(SWITCH, true);
		await run("check-vault");
	};
	return { ...plugin, note, click, compareAll };
}

const textsOf = (selector: string) =>
	[...document.querySelectorAll(`.everlink-differences ${selector}`)].map((at) => at.textContent);

test("only with the switch on does a check list changed and replaced pages", async () => {
	const { obsidian, run, click, compareAll } = await start();
	await run("check-vault");
	expect(obsidian.sideView()).not.toMatch(/Changed|Replaced/);
	await compareAll();
	expect(obsidian.notices().at(-1)).toContain("1 changed, 1 replaced");
	await click(/^Changed/);
	expect(obsidian.sideView()).toMatch(/a\.example\.com[^]*[4-6]\d% of the kept text is left/);
	await run("export-overview");
	expect(obsidian.editorText()).toMatch(
		/## Changed pages\n\n.*a\.ex.*\n\n## Replaced pages\n\n.*b\.ex/,
	);
	expect(obsidian.read("a.md")).toBe(NOTE);
});

test.each(["copy", "snapshot"] as const)(
	"Compare marks the differences from a %s",
	async (kept) => {
		const { obsidian, click, compareAll } = await start(kept);
		await compareAll();
		await click(/^Changed/, "Compare");
		expect(textsOf("del")).toEqual(["Only then", "The ", ...KEPT.slice(7)]);
		expect(textsOf("ins")).toEqual([
			"Only now",
			"Yesterday's ",
			expect.stringContaining("<img src=x>"),
		]);
		expect([textsOf("img"), textsOf("summary")]).toEqual([[], ["4 unchanged paragraphs"]]);
		document.querySelector<HTMLElement>(".everlink-differences summary").click();
		expect(textsOf("details p")).toEqual(KEPT.slice(2, 6));
		await click(kept === "copy" ? "Open saved copy" : "Open snapshot");
		const opened = kept === "copy" ? obsidian.activeFile() : obsidian.openedUrls()[0];
		expect(opened).toMatch(
			kept === "copy" ? /copies\/a\.example/ : /web\/20200601000000\/.*a\.example/,
		);
	},
);

test("an accepted version is not reported again, and the note stays as it is", async () => {
	const { obsidian, note, run, click, compareAll } = await start("snapshot");
	await compareAll();
	await click(/^Changed/, "Compare", "Accept today's version", "Back");
	expect(obsidian.sideView()).not.toContain("Changed");
	await run("check-vault");
	expect(obsidian.sideView()).not.toContain("Changed");
	expect(obsidian.sideView()).toContain("Replaced");
	expect(obsidian.read("a.md")).toBe(note);
});

test("after a version was accepted, Compare says what its share and its marks refer to", async () => {
	const { obsidian, simulator, run, click, compareAll } = await start("snapshot");
	await compareAll();
	await click(/^Changed/, "Compare");
	expect(obsidian.modal()).toContain("compared with the snapshot of 2020-06-01.");
	await click("Accept today's version", "Back");
	serveEssay(simulator, CHANGED, KEPT.slice(0, 4));
	await run("check-vault");
	await click(/^Changed/, "Compare");
	expect(obsidian.modal()).toMatch(
		/% of the accepted text is left\. The version that you accepted on [\d-]+ cannot be shown, so the differences below are from the snapshot of 2020-06-01\./,
	);
});

test("Compare says why when the page cannot be read", async () => {
	const { obsidian, simulator, click, compareAll } = await start();
	await compareAll();
	simulator.web.set(CHANGED, { status: 404 });
	await click(/^Changed/, "Compare");
	expect(obsidian.modal()).toContain("Could not compare.");
});

test("a replaced page is rescued from its row's menu, after a review", async () => {
	const { obsidian, click, compareAll } = await start();
	await compareAll();
	await click(/^Replaced/, "Actions for this link", "Rescue");
	expect(obsidian.modal()).not.toContain("No check has found");
	expect(obsidian.read("a.md")).toBe(NOTE);
	await click("Rescue");
	expect(obsidian.read("a.md")).toBe(
		[CHANGED, archived(REPLACED, "20200601000000"), SAME].join("\n"),
	);
});

test("a replaced page that has an archive link can be pointed at that snapshot", async () => {
	const { obsidian, note, click, compareAll } = await start("snapshot");
	await compareAll();
	await click(/^Replaced/, "Compare", "Rescue");
	expect(obsidian.read("a.md")).toBe(note);
	await click("Rescue");
	const line = obsidian.read("a.md").split("\n")[1];
	expect(line).toContain(`/web/20200601000000/${REPLACED}`);
	expect(line).not.toContain("Archived on");
});

test("a scheduled check follows the switch, and tells of a change only once", async () => {
	const { obsidian, wait } = await start("snapshot");
	await obsidian.fill(SWITCH, true);
	await obsidian.openSettings();
	expect(obsidian.fieldValue(SWITCH)).toBe(true);
	await obsidian.fill("Check links", "Every three days");
	await wait(7 * 24 * 60);
	expect(obsidian.notices()).toEqual([expect.stringContaining("1 changed, 1 replaced")]);
});

test("comparing shows its progress and can be stopped", async () => {
	const { obsidian, simulator, wait, click } = await start("snapshot");
	await obsidian.fill(SWITCH, true);
	await obsidian.runCommand("check-vault");
	const asksArchive = () => simulator.requests.some(({ url }) => url.includes("/web/2020"));
	for (let step = 0; step < 500 && !asksArchive(); step++) await wait(0.001);
	await wait(0.01);
	expect(obsidian.sideView()).toMatch(/Comparing pages: \d of 3 pages/);
	await click("Stop");
	expect(obsidian.notices().at(-1)).toMatch(/Stopped\.$/);
});
