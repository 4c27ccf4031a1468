// @vitest-environment jsdom
import { expect, test } from "vitest";
import { ARTICLE, serveArticle } from "../support/article";
import { cliFolder } from "../support/folder";
import { startPlugin } from "../support/plugin";

const NOTE = `Read [this](${ARTICLE}), but not http://192.168.1.20/wiki.\n`;
const COPY = "Everlink copies/example.com/How trees talk.md";
const SAVE = "Save copies of linked pages";

async function start(options = {}) {
	const plugin = await startPlugin({ "Notes/a.md": NOTE }, { keys: false, ...options });
	serveArticle(plugin.simulator);
	await plugin.obsidian.open("Notes/a.md", { mode: "preview" });
	const click = async (name: string) => {
		await plugin.obsidian.click(name);
		await plugin.wait();
	};
	const copied = () => plugin.obsidian.files().filter((path) => path.startsWith("Everlink copies"));
	return { ...plugin, click, copied };
}

test("a vault run is reviewed with its disk space, asks no archive, and can be undone", async () => {
	const { obsidian, simulator, run, click, copied } = await start();
	await run("copy-vault");
	expect(obsidian.modal()).toMatch(/Disk space\s*About \d+ [kM]B/);
	expect(obsidian.modal()).not.toMatch(/public|keys|Snapshot/);
	expect(simulator.requests).toEqual([]);
	await click("Save copies");
	expect(obsidian.read(COPY)).toContain("oak wilt");
	expect(obsidian.read("Notes/a.md")).toBe(NOTE);
	expect(simulator.requests.filter(({ url }) => !url.startsWith("https://example.com/"))).toEqual(
		[],
	);
	expect(obsidian.sideView()).toContain("Copied");
	await run("undo-last-run", "Undo");
	expect(copied()).toEqual([]);
});

test("the mark, the menu and Open archived version open the copy, also after a move", async () => {
	const { obsidian, click, wait } = await start();
	await obsidian.urlMenu(ARTICLE);
	await click(SAVE);
	await obsidian.rename(COPY, "Trees.md");
	await wait();
	await click("Open saved copy");
	expect(obsidian.activeFile()).toBe("Trees.md");
	for (const item of ["Open saved copy", "Open archived version"]) {
		await obsidian.open("Notes/a.md");
		await obsidian.urlMenu(ARTICLE);
		await click(item);
		expect(obsidian.activeFile()).toBe("Trees.md");
	}
	expect(obsidian.openedUrls()).toEqual([]);
});

test("a link is protected for as long as its copy exists", async () => {
	const { obsidian, simulator, run, wait } = await start();
	await run("copy-note");
	simulator.web.set(ARTICLE, { status: 404 });
	await run("check-vault");
	expect(obsidian.sideView()).toMatch(/100%[^]*1 broken, 1 has a copy[^]*With a copy/);
	await run("export-overview");
	expect(obsidian.editorText()).toContain("[saved copy](/Everlink%20copies/example.com/How");
	await obsidian.delete(COPY);
	await wait();
	expect(obsidian.sideView()).not.toMatch(/100%|With a copy/);
});

test("the Failed tab offers copies for a site that the archive refuses", async () => {
	const { obsidian, simulator, run, click } = await start({ keys: true });
	simulator.wayback.exclude(ARTICLE);
	await run("archive-note");
	await run("open-panel", "Failed", "Save copies");
	await click("Save copies");
	expect(obsidian.read(COPY)).toContain("oak wilt");
});

test("the plugin and the CLI write the same bytes", async () => {
	const { obsidian, run, copied } = await start();
	await run("copy-note");
	const { everlink, simulator, bytes } = cliFolder({ "Notes/a.md": NOTE });
	serveArticle(simulator);
	await everlink("copy");
	expect(copied()).toHaveLength(2);
	// The two simulated clocks are a few seconds apart.
	const timeless = (content) =>
		Buffer.from(content)
			.toString("latin1")
			.replace(/^(saved: .{10})T.*/m, "$1");
	for (const path of copied())
		expect(timeless(obsidian.readBytes(path))).toBe(timeless(bytes(path)));
});

test.each([
	[true, "fallback"],
	[false, "never"],
])("the guide's offer, when ticked is %s, sets copies to %s", async (isTicked, copies) => {
	const plugin = await startPlugin({ "a.md": NOTE }, { keys: false, freshInstall: true });
	const { obsidian, wait, stored } = plugin;
	const proceed = async () => {
		await obsidian.click(document.querySelector("button.mod-cta").textContent);
		await wait(0.1);
	};
	await wait(0.1);
	while (!obsidian.sideView().includes("Protect your vault")) await proceed();
	if (isTicked) await obsidian.fill("Save a copy when no archive has the page", true);
	await proceed();
	expect(stored().profiles.default.copies).toBe(copies);
});
