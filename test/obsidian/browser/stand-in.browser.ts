import { expect, onTestFinished, test } from "vitest";
import { bundle, DATA_PATH, http, manualClock } from "../fixture/world";
import { type BrowserOptions, launchObsidian } from "./index";

const files = {
	"Note.md": "# Reading list\n\nSee https://example.com/a today",
	"Clips/Picture.md": "![A picture](https://pictures.test/a.png)",
	"Clips/Bytes.bin": new Uint8Array([0, 255]),
};

async function launch(options: Partial<BrowserOptions> = {}) {
	const obsidian = await launchObsidian({ bundle, files, http, ...options });
	onTestFinished(async () => {
		await obsidian.close();
		expect(obsidian.errors).toEqual([]);
	});
	return obsidian;
}

test("a command runs from the palette on scaled time and reaches Node", async () => {
	const obsidian = await launch({ speed: 200, secrets: { key: "s3cret" } });
	await obsidian.write(DATA_PATH, '{"key": "key"}');
	await obsidian.press("Control+p");
	await obsidian.page.keyboard.type("fetch");
	await obsidian.press("Enter");
	await obsidian.click("Fetch");
	await expect.poll(obsidian.shownNotices).toEqual(["Fetched"]);
	expect(await obsidian.requests()).toMatchObject([{ headers: { Authorization: "s3cret" } }]);
	expect([...(await obsidian.readBytes("Clips/Bytes.bin"))]).toEqual([0, 255]);
	await obsidian.unload();
	expect(await obsidian.leaks()).toEqual([]);
});

test("the page's timers and dates can follow a clock in Node", async () => {
	const clock = manualClock();
	const obsidian = await launch({ clock });
	await obsidian.runCommand("fetch");
	await obsidian.click("Fetch");
	expect(await obsidian.requests()).toEqual([]);
	await clock.advance(60_000);
	await expect.poll(obsidian.notices).toEqual(["Fetched"]);
	expect(await obsidian.read("Fetched.md")).toBe("Hello at 2026-01-02T03:05:00.000Z");
});

test("typing reaches the disk, and the page loads nothing from elsewhere", async () => {
	const obsidian = await launch();
	await obsidian.click("Note");
	await obsidian.page.click(".fixture-mark", { button: "right" });
	await obsidian.click("Greet");
	expect(await obsidian.notices()).toEqual(["editor-menu"]);
	await obsidian.page.click(".cm-content");
	await obsidian.press("Control+End");
	await obsidian.page.keyboard.type("\nMore!");
	await obsidian.press("Control+z");
	await obsidian.restart();
	expect(await obsidian.read("Note.md")).toBe(`${files["Note.md"]}\nMore`);

	await obsidian.click("Picture");
	await obsidian.press("Control+e");
	await expect.poll(() => obsidian.refusedRequests).toEqual(["https://pictures.test/a.png"]);
});

test.for([
	{ width: 1280, theme: "light" },
	{ width: 390, theme: "dark" },
] as const)("the side view and settings work at $width pixels, $theme", async (options) => {
	const obsidian = await launch(options);
	const picture = (name: string) =>
		obsidian.screenshot(`.cache/screenshots/stand-in-${name}-${options.width}.png`);
	await obsidian.open("Note.md");
	await obsidian.click("Open counter");
	await obsidian.click("Count");
	expect(await obsidian.sideView()).toContain("Counted 1");
	await picture("view");

	await obsidian.click("App settings");
	await obsidian.fill("Address", "ftp://example.com/");
	await obsidian.fill("Loud", true);
	await obsidian.fill("Volume", 7);
	await obsidian.fill("Tone", "B");
	await picture("settings");
	await obsidian.click("Advanced");
	await obsidian.fill("Attempts", 5);
	await obsidian.click("Add rule");
	await picture("page");
	const saved = JSON.parse(await obsidian.read(DATA_PATH));
	expect(saved).toMatchObject({ loud: true, volume: 7, tone: "b", attempts: 5 });

	await obsidian.press("Escape");
	await obsidian.runCommand("fetch");
	await obsidian.setOnline(true);
	await picture("dialog");
	await obsidian.click("Cancel");
	expect(await obsidian.modal()).toBeUndefined();
});
