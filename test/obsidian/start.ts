import { createDevice, type Options } from "./device";
import { installDomHelpers } from "./dom-helpers";
import { Instance } from "./instance";
import { outsideActions, outsideViews } from "./outside";
import { userActions, userViews } from "./user-actions";

const CLOSE_EVENT = "obsidian-close";

/** Taken now, so that a test's fake timers cannot stall it. */
const realSetTimeout = setTimeout;

/** Lets every pending promise run. No time passes on the clock. */
const settle = () => new Promise<void>((resolve) => realSetTimeout(resolve));

export type Asynchronous<Functions> = {
	[Key in keyof Functions]: Functions[Key] extends (...given: infer Given) => infer Result
		? (...given: Given) => Promise<Awaited<Result>>
		: never;
};

function settling<Actions extends object>(actions: Actions) {
	const wrapped = Object.entries(actions).map(([name, action]) => [
		name,
		async (...given: unknown[]) => {
			const result = await action(...given);
			await settle();
			return result;
		},
	]);
	return Object.fromEntries(wrapped) as Asynchronous<Actions>;
}

/** Starts the app with the plugin in it. A page holds one app, so an earlier one is closed. */
export async function startObsidian(options: Options) {
	installDomHelpers();
	document.dispatchEvent(new Event(CLOSE_EVENT));
	const device = createDevice(options);
	let instance = new Instance(device, options.bundle);
	document.addEventListener(CLOSE_EVENT, () => instance.crash(), { once: true });
	await instance.start(options.firstRun);
	await settle();

	const app = () => instance.app;
	return {
		...settling({
			...userActions(app),
			...outsideActions(device),
			/** Switches the plugin off. The app goes on. */
			unload: () => instance.unload(),
			enable: () => instance.enable(),
			/** Quits, unless the app has crashed, and starts again on the same device. */
			async restart() {
				await instance.quit();
				await settle();
				instance.crash();
				instance = new Instance(device, options.bundle);
				await instance.start();
			},
		}),
		...userViews(app),
		...outsideViews(device),
		/** Stops the app dead: it no longer writes, sends or wakes, and unsaved typing is lost. */
		crash: () => instance.crash(),
		/** The plugin's timers and listeners. After `unload()` there should be none. */
		leaks: () => instance.leaks(),
		settle,
		device,
		get app() {
			return instance.app;
		},
		get plugin() {
			return instance.plugin;
		},
		get editor() {
			const editor = instance.app.workspace.shownNote?.editor;
			if (!editor) throw new Error("No note is open.");
			return editor;
		},
	};
}

export type Obsidian = Awaited<ReturnType<typeof startObsidian>>;
