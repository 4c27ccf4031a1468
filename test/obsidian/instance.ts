import * as codeMirrorState from "@codemirror/state";
import * as codeMirrorView from "@codemirror/view";
import manifest from "../../manifest.json";
import { App } from "./api/app";
import type { EventRef } from "./api/events";
import { createApi } from "./api/index";
import type { Plugin } from "./api/plugin";
import type { Device } from "./device";
import { createSandbox } from "./sandbox";
import { Timers } from "./timers";

/** One life of the app, from start to quit or crash, with the plugin in it. */
export class Instance {
	readonly app: App;
	plugin?: Plugin;
	#timers: Timers;
	#sandbox: ReturnType<typeof createSandbox>;
	#ownListeners: Set<EventRef>;

	constructor(
		device: Device,
		private bundle: string,
	) {
		this.app = new App(device);
		this.#timers = new Timers(device.clock);
		this.#sandbox = createSandbox(this.app, this.#timers);
		this.#ownListeners = new Set(this.#eventListeners());
	}

	/** At start-up, plugins load before the vault's files are known. */
	async start(firstRun = false) {
		if (!firstRun) await this.#load();
		this.app.vault.load();
		this.app.workspace.finishLayout();
		if (firstRun) await this.enable();
	}

	async enable() {
		(await this.#load()).onUserEnable();
	}

	unload() {
		this.plugin?.unload();
		this.plugin = undefined;
	}

	async quit() {
		if (!this.app.running) return;
		const tasks: unknown[] = [];
		this.app.workspace.trigger("quit", {
			add: (task: () => unknown) => tasks.push(task()),
			addPromise: (task: unknown) => tasks.push(task),
		});
		await Promise.all([...tasks, this.app.workspace.saveEditors()]);
		this.unload();
	}

	crash() {
		this.plugin = undefined;
		this.#timers.stop();
		for (const listener of this.#sandbox.listeners) listener.remove();
		this.app.stop();
	}

	leaks() {
		const events = this.#eventListeners().filter((listener) => !this.#ownListeners.has(listener));
		return [
			...this.#timers.waiting(),
			...[...this.#sandbox.listeners].map(({ description }) => description),
			...events.map(({ name }) => `app listener for ${name}`),
		];
	}

	async #load() {
		const exports = this.#sandbox.evaluate(this.bundle, {
			obsidian: createApi(this.app, this.#timers),
			"@codemirror/state": codeMirrorState,
			"@codemirror/view": codeMirrorView,
		});
		const PluginClass = (exports.default ?? exports) as typeof Plugin;
		const dir = `${this.app.vault.configDir}/plugins/${manifest.id}`;
		this.app.device.disk.mkdir(dir);
		const plugin = new PluginClass(this.app, { ...manifest, dir });
		this.plugin = plugin;
		await plugin.load();
		return plugin;
	}

	#eventListeners() {
		const { vault, workspace, secretStorage } = this.app;
		return [vault, workspace, secretStorage].flatMap((source) => [...source.listeners]);
	}
}
