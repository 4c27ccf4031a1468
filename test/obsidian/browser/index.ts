import type { Options } from "../device";
import { scaledClock, type ScaledClock } from "../scaled-clock";
import type { Asynchronous, Obsidian } from "../start";
import { createBridge } from "./bridge";
import { launchChromium } from "./chromium";
import { loadDocument } from "./document";
import { realInput } from "./real-input";

export { bundlePlugin } from "../bundle-plugin";
export { scaledClock };

export interface BrowserOptions extends Omit<Options, "noticeClock"> {
	/** The text of the plugin's `styles.css`. */
	styles?: string;
	/** Up to 600 the layout is a phone's, and `mobile` is on unless given. */
	width?: number;
	height?: number;
	theme?: "light" | "dark";
	/** Short for `clock: scaledClock(speed)`. */
	speed?: number;
}

type Helpers = Asynchronous<Omit<Obsidian, "app" | "plugin" | "editor" | "device">>;

const PHONE_WIDTH_LIMIT = 600;

/** Starts the app with the plugin in it in Chromium. Every helper is asynchronous here. */
export async function launchObsidian(options: BrowserOptions) {
	const { http, speed = 1, clock = scaledClock(speed), styles = "", theme = "light" } = options;
	const { width = options.mobile ? 390 : 1280, height = 800 } = options;
	const { bundle, files, secrets, firstRun, mobile = width <= PHONE_WIDTH_LIMIT } = options;
	const bridge = createBridge(http, clock);
	const browser = await launchChromium();
	const close = () => browser.close().then(bridge.cancelAll);

	try {
		const page = await browser.newPage({ viewport: { width, height }, colorScheme: theme });
		const errors: string[] = [];
		page.on("pageerror", (error) => errors.push(error.stack || error.message));
		const refusedRequests = await loadDocument(page, theme, styles);
		await page.exposeFunction("sendInNode", bridge.send);
		await page.exposeFunction("waitInNode", bridge.wait);
		await page.exposeFunction("cancelInNode", bridge.cancel);

		const { scale } = clock as Partial<ScaledClock>;
		const setup = { bundle, files, secrets, firstRun, mobile, scale, now: clock.now() };
		const names = await page.evaluate((given) => standIn.start(given), setup);
		function remote(name: string) {
			return (...given: unknown[]) =>
				page.evaluate((call) => standIn.call(call), { name, given, now: clock.now() });
		}
		const helpers = Object.fromEntries(names.map((name) => [name, remote(name)])) as Helpers;

		return {
			...helpers,
			...realInput(page, helpers.settle),
			page,
			clock,
			/** Uncaught errors and rejections in the page. */
			errors,
			/** What the page tried to load by itself, such as a note's images. */
			refusedRequests,
			screenshot: (path: string) => page.screenshot({ path, animations: "disabled" }),
			close,
		};
	} catch (error) {
		await close();
		throw error;
	}
}

export type BrowserObsidian = Awaited<ReturnType<typeof launchObsidian>>;
