// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { startPlugin } from "../../support/plugin";
import { A, archived, B } from "../../support/samples";

const GONE = "https://gone.example.net/page";
const OLD = archived("https://example.net/old", "20200101000000");

/** A is refused twice in one note, GONE is not found, and B can be captured. */
async function afterRun(profile = {}) {
	const plugin = await startPlugin(
		{ "a.md": `${A}\n\n${A}\n\n${B}\n\n${OLD}\n\nhttp://nas.local/`, "b.md": GONE },
		{ settings: { profiles: { default: profile } } },
	);
	plugin.simulator.web.set(A, { status: 403 });
	plugin.simulator.web.set(GONE, { status: 404 });
	await plugin.run("archive-vault", "Archive");
	return plugin;
}

const texts = (selector) =>
	[...document.querySelectorAll(selector)].map(({ textContent }) => textContent);
const badge = () => texts('[aria-label="Failed"] .everlink-count')[0];
const open = (index) => document.querySelectorAll<HTMLElement>(".everlink-figure")[index].click();

describe("the end of a run", () => {
	test("is three figures, which agree with their lists, the notice and the Failed tab", async () => {
		const { obsidian } = await afterRun();
		expect(texts(".everlink-figure")).toEqual(["2 protected", "3 not protected", "1 left out"]);
		const lengths = [0, 1, 2].map((index) => (open(index), texts(".everlink-row").length));
		expect([lengths, badge()]).toEqual([[2, 3, 1], "3"]);
		expect(obsidian.notices().at(-1)).toContain(
			"2 links protected, 3 not protected, 1 left out (private).",
		);
	});

	test("gives way to the undo's result", async () => {
		const { obsidian, run } = await afterRun();
		await run("undo-last-run", "Undo");
		expect(obsidian.sideView()).toContain("Undone. Took back 1 edit in 1 note.");
		expect(obsidian.sideView()).not.toContain("protected");
	});
});

describe("the Failed tab", () => {
	test("groups by cause, and each group has its action and opens its list", async () => {
		const { obsidian } = await afterRun();
		await obsidian.click("Failed");
		expect(texts(".everlink-cause")).toEqual([
			expect.stringMatching(/^2 links.*refused.*Save by hand$/),
			expect.stringMatching(/^1 link.*gone.*Rescue$/),
		]);
		open(1);
		expect(texts(".everlink-row-title")).toEqual(["gone.example.net/page"]);
	});

	test("Rescue checks the group's links and offers to rescue them", async () => {
		const { obsidian, wait } = await afterRun();
		await obsidian.click("Failed");
		await obsidian.click("Rescue");
		await wait();
		expect(obsidian.modal()).toMatch(/Rescue failed links[^]*1 link/);
	});

	test("stops counting links that have an archive link by now, or are gone", async () => {
		const { obsidian, wait } = await afterRun();
		const { vault } = obsidian.app;
		await vault.modify(vault.getFileByPath("a.md"), `${archived(A)}\n\n${A}`);
		await wait(0.2);
		expect(badge()).toBe("2");
		await vault.modify(vault.getFileByPath("b.md"), "No link.");
		await wait(0.2);
		expect(badge()).toBe("1");
	});

	test("a cancelled retry clears nothing, even with auto-clear", async () => {
		const { obsidian, wait } = await afterRun({ autoClearFailed: true });
		await obsidian.runCommand("retry-failed");
		await wait(0.01);
		await obsidian.click("Cancel");
		await wait();
		expect(badge()).toBe("3");
	});
});
