// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { FOLDER, startPlugin } from "../support/plugin";
import { A, B, countArchiveLinks } from "../support/samples";

const NOTES = { "a.md": `---\ncreated: 2020-06-01\n---\n${A} and ${B}` };
const THEIRS = ".obsidian/plugins/wayback-archiver/data.json";

const mainButtons = () => [...document.querySelectorAll<HTMLElement>("button.mod-cta")];

async function install(files: Record<string, string> = NOTES, options = {}) {
	const plugin = await startPlugin(files, { keys: false, freshInstall: true, ...options });
	await plugin.wait(0.1);
	/** Presses the only main button, and returns what it said. */
	const proceed = async () => {
		expect(mainButtons()).toHaveLength(1);
		const text = mainButtons()[0].textContent;
		await plugin.obsidian.click(text);
		await plugin.wait(0.1);
		return text;
	};
	const goTo = async (words: string) => {
		while (!plugin.obsidian.sideView().includes(words)) await proceed();
	};
	const openPanel = async () => {
		await plugin.obsidian.runCommand("open-panel");
		await plugin.wait(0.1);
		return plugin.obsidian.sideView();
	};
	return { ...plugin, proceed, goTo, openPanel };
}

describe("a new user", () => {
	test("gets a protected vault by pressing only the main button", async () => {
		const { obsidian, simulator, proceed, wait, stored } = await install();
		simulator.wayback.addCapture(A, "2020-05-20");
		simulator.wayback.addCapture(A, "2025-12-30");
		expect(obsidian.sideView()).toMatch(/2 links\n2 sites\n0 protected/);
		await proceed();
		expect(obsidian.sideView()).toContain("Archiving is public");
		expect(document.querySelector(".everlink-review .everlink-facts")).toBeNull();
		for (let step = 0; step < 3; step++) await proceed();
		expect([simulator.requests, obsidian.read("a.md")]).toEqual([[], NOTES["a.md"]]);
		expect([await proceed(), await proceed()]).toEqual(["Protect 2 links", "Finish"]);
		await wait();
		expect(obsidian.read("a.md")).toContain("Archived on 2020-05-20");
		expect(countArchiveLinks(obsidian.read("a.md"))).toBe(2);
		// A link that is added to an old note later still gets a recent snapshot.
		expect(stored()).toMatchObject({
			compactArchiveLinks: true,
			profiles: { default: { snapshot: "recent" } },
		});
		expect(obsidian.sideView()).not.toMatch(/^Start/);
		await obsidian.openSettings();
		expect(["Protect new links", "Check links"].map((name) => obsidian.fieldValue(name))).toEqual([
			true,
			"month",
		]);
	});

	test("can enter and test keys, which stay out of the settings file", async () => {
		const { obsidian, simulator, goTo, wait, stored } = await install();
		await goTo("Keys are optional");
		await obsidian.fill("Access key", ` ${simulator.keys.access} `);
		await obsidian.fill("Secret key", simulator.keys.secret);
		await obsidian.click("Test keys");
		await wait();
		expect(obsidian.sideView()).toMatch(/The keys work[^]*Continue$/);
		await goTo("Protect your vault");
		expect(JSON.stringify(stored())).not.toContain(simulator.keys.secret);
	});

	test("keeps the place and the answers over a restart and on going back", async () => {
		const { obsidian, goTo, proceed, openPanel, stored } = await install();
		await goTo("How should archive links look?");
		await obsidian.fill("A label", true);
		await proceed();
		await obsidian.restart();
		expect(await openPanel()).toContain("Protect your vault");
		await obsidian.click("Back");
		expect(document.querySelector("input:checked").getAttribute("aria-label")).toBe("A label");
		await proceed();
		expect(stored().compactArchiveLinks).toBe(false);
	});

	test("can protect the vault without any edit, and decline the automatic work", async () => {
		const { obsidian, simulator, goTo, proceed, wait } = await install();
		await goTo("How should archive links look?");
		await obsidian.fill("Leave my notes as they are", true);
		await goTo("Stay protected");
		await obsidian.fill("Protect new links", false);
		await obsidian.fill("Check links every month", false);
		await proceed();
		await wait();
		expect(obsidian.read("a.md")).toBe(NOTES["a.md"]);
		const sent = simulator.requests.length;
		await obsidian.open("a.md");
		await obsidian.type("https://example.net/new \n");
		await wait(60 * 24 * 31);
		expect([sent > 0, simulator.requests.length]).toEqual([true, sent]);
	});

	test("can skip the guide for good, which turns nothing on", async () => {
		const { obsidian, simulator, openPanel, wait, stored } = await install();
		await obsidian.click("Skip guide");
		await wait();
		expect(obsidian.sideView()).toMatch(/^Overview/);
		await obsidian.restart();
		expect(await openPanel()).toMatch(/^Overview/);
		expect([simulator.requests, stored().compactArchiveLinks]).toEqual([[], false]);
	});

	test("can use the other tabs and the palette, and a vault run ends the guide", async () => {
		const { obsidian, proceed, run, openPanel } = await install({ ...NOTES, "b.md": `${A}/b` });
		await proceed();
		await obsidian.click("Failed");
		await obsidian.open("a.md");
		await run("archive-note");
		await obsidian.click("Start");
		expect(obsidian.sideView()).toContain("Archiving is public");
		await run("archive-vault", "Archive");
		expect(countArchiveLinks(obsidian.read("b.md"))).toBe(1);
		expect(await openPanel()).toMatch(/^Overview/);
	});

	test("with an empty vault gets only the steps that make sense", async () => {
		const { obsidian, proceed, goTo } = await install({});
		expect(obsidian.sideView()).toMatch(/Step 1 of 4[^]*no web links yet/);
		await goTo("Stay protected");
		expect(obsidian.sideView()).toContain("Archiving is public");
		await proceed();
		expect(obsidian.sideView()).toMatch(/^Overview/);
	});

	test("answers the import offer first", async () => {
		const { obsidian, proceed } = await install({ ...NOTES, [THEIRS]: '{"profiles":{}}' });
		expect([await proceed(), await proceed()]).toEqual(["Import", "Done"]);
		expect([obsidian.modal(), await proceed()]).toEqual([undefined, "Get started"]);
	});

	test("leaves nothing running when the plugin is switched off midway", async () => {
		const { obsidian, goTo } = await install();
		await goTo("Protect your vault");
		await obsidian.unload();
		expect(obsidian.leaks()).toEqual([]);
	});
});

describe("there is no guide, and no setting is written", () => {
	test.each(["data.json", "snapshots.jsonl", "devices/runs.abc.jsonl"])(
		"in a vault that came with %s",
		async (name) => {
			const text = name === "data.json" ? "{}" : "";
			const { obsidian, openPanel } = await install({ ...NOTES, [`${FOLDER}/${name}`]: text });
			expect([obsidian.sideView(), obsidian.writes()]).toEqual([undefined, []]);
			expect(await openPanel()).toMatch(/^Overview/);
		},
	);

	test("when sync has enabled the plugin, or it is enabled again on a device that had it", async () => {
		const { obsidian, openPanel } = await install(NOTES, { freshInstall: false });
		await obsidian.unload();
		await obsidian.enable();
		expect([obsidian.sideView(), obsidian.writes()]).toEqual([undefined, []]);
		expect(await openPanel()).toMatch(/^Overview/);
	});
});
