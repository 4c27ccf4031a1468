import { readFileSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { launchObsidian, scaledClock } from "../obsidian/browser";
import { Simulator } from "../simulator";

export const LOOKS = [
	{ name: "desktop-light", width: 1280, theme: "light" },
	{ name: "phone-dark", width: 390, theme: "dark" },
	// Only for the pictures: npm run test:browser -- --mode all
	...(import.meta.env.MODE === "all"
		? [
				{ name: "desktop-dark", width: 1280, theme: "dark" },
				{ name: "phone-light", width: 390, theme: "light" },
			]
		: []),
];

/** Runs in the page: Everlink's visible controls that have no name, or reach out of the window. */
function flawedControls() {
	const controls = document.querySelectorAll<HTMLElement>(
		":is(.everlink-panel, .modal) :is(button, select, progress, [role=link], [role=button]), .everlink-dialog input",
	);
	return [...controls]
		.filter(
			(control) =>
				control.checkVisibility() && !control.closest(".everlink-timeline, .mod-settings"),
		)
		.filter((control) => {
			const hasName =
				control.closest("[aria-label]") === control ||
				control.parentElement.ariaLabel ||
				(control.tagName !== "SELECT" && control.textContent.trim());
			return !hasName || control.getBoundingClientRect().right > innerWidth;
		})
		.map(({ outerHTML }) => outerHTML);
}

/** Runs in the page: the main buttons of the top dialog, or else the panel, that take scrolling to reach. */
function mainButtonsOutOfView() {
	const front = [...document.querySelectorAll(".modal")].at(-1) ?? document.body;
	return [...front.querySelectorAll(".mod-cta")]
		.filter((button) => button.checkVisibility())
		.filter((button) => {
			const { left, right, top, bottom } = button.getBoundingClientRect();
			const isAt = (y) => document.elementsFromPoint((left + right) / 2, y).includes(button);
			return !button.matches(":disabled") && ![top + 2, bottom - 2].every(isAt);
		})
		.map(({ outerHTML }) => outerHTML);
}

/** The built plugin in Chromium, with time running `speed` times as fast. */
export async function startTour(
	look,
	files,
	{ keys = true, freshInstall = false, speed = 30 } = {},
) {
	const clock = scaledClock(speed, Date.UTC(2026, 0, 2, 12));
	const simulator = new Simulator({ clock, wayback: { captureDurationMs: [8000, 20_000] } });
	const secrets = keys
		? {
				"everlink-ia-access-key": simulator.keys.access,
				"everlink-ia-secret-key": simulator.keys.secret,
			}
		: {};
	const [bundle, styles] = ["main.js", "styles.css"].map((name) => readFileSync(name, "utf8"));
	const obsidian = await launchObsidian({
		...look,
		bundle,
		styles,
		files,
		secrets,
		clock,
		firstRun: freshInstall,
		http: simulator.http,
	});
	onTestFinished(obsidian.close);
	const { page } = obsidian;
	const dismissNotices = () =>
		page.evaluate(() => document.querySelectorAll(".notice").forEach((notice) => notice.remove()));
	return {
		obsidian,
		simulator,
		page,
		dismissNotices,
		/** Through the palette, by keys. */
		async command(name: string) {
			await dismissNotices();
			await obsidian.press("Control+p");
			await page.keyboard.type(name);
			await obsidian.press("Enter");
		},
		/** Checks the controls on screen, and leaves a picture in .cache/screenshots. */
		async look(name: string) {
			await obsidian.screenshot(`.cache/screenshots/${look.name}/${name}.png`);
			expect(await page.evaluate(flawedControls)).toEqual([]);
			expect(await page.evaluate(mainButtonsOutOfView)).toEqual([]);
		},
		/** Nothing may have thrown, loaded or be left running. */
		async end() {
			await obsidian.unload();
			await expect.poll(obsidian.leaks).toEqual([]);
			expect([obsidian.errors, obsidian.refusedRequests]).toEqual([[], []]);
		},
	};
}
