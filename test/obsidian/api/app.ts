import type { Device } from "../device";
import { Timers } from "../timers";
import { Cli } from "./cli";
import { Commands } from "./commands";
import { Menu } from "./controls/menu";
import { Keymap, Scope } from "./keymap";
import { SecretStorage } from "./secrets";
import { SettingsDialog } from "./settings/settings-dialog";
import { FileManager } from "./vault/file-manager";
import { MetadataCache } from "./vault/metadata-cache";
import { Vault } from "./vault/vault";
import { Workspace } from "./workspace/workspace";

export class App {
	running = true;
	readonly containerEl = document.body.createDiv("app-container");
	readonly notices: { text(): string }[] = [];
	readonly scope = new Scope();
	readonly keymap = new Keymap(this.scope);
	readonly commands = new Commands(this);
	readonly cli = new Cli();
	readonly secretStorage = new SecretStorage(this);
	readonly fileManager = new FileManager(this);
	/** The app's own timers, kept apart from the plugin's. */
	readonly timers: Timers;
	readonly noticeTimers: Timers;
	readonly vault: Vault;
	readonly metadataCache: MetadataCache;
	readonly workspace: Workspace;
	readonly setting: SettingsDialog;

	constructor(readonly device: Device) {
		document.body.toggleClass(["is-mobile", "is-phone"], device.mobile);
		this.timers = new Timers(device.clock);
		this.noticeTimers = new Timers(device.noticeClock);
		this.vault = new Vault(this);
		this.metadataCache = new MetadataCache(this);
		this.workspace = new Workspace(this);
		this.setting = new SettingsDialog(this);
		this.containerEl.addEventListener("click", (event) => this.#followLink(event));
	}

	isDarkMode() {
		return document.body.hasClass("theme-dark");
	}

	loadLocalStorage(key: string) {
		return JSON.parse(this.device.localStorage.get(key) ?? "null");
	}

	saveLocalStorage(key: string, data: unknown) {
		if (this.running) this.device.localStorage.set(key, JSON.stringify(data ?? null));
	}

	/** Does work outside the app a moment later. After a crash it neither starts nor settles. */
	async whileRunning<Result>(work: () => Result | Promise<Result>) {
		const stall = () => (this.running ? undefined : new Promise(() => {}));
		await Promise.resolve();
		if (!this.running) await stall();
		try {
			return await work();
		} finally {
			await stall();
		}
	}

	stop() {
		this.running = false;
		this.timers.stop();
		this.noticeTimers.stop();
		this.keymap.stop();
		this.workspace.stop();
		this.containerEl.remove();
		Menu.hideAll();
	}

	#followLink(event: MouseEvent) {
		const href = (event.target as Element).closest("a[href]")?.getAttribute("href");
		if (!href || event.defaultPrevented) return;
		event.preventDefault();
		if (/^\w+:/.test(href)) this.device.openedUrls.push(href);
	}
}
