import { type App, Platform, type Vault } from "obsidian";
import { newId } from "../../common/ids";
import { sleep } from "../../common/time";
import type { Storage } from "../../ports";
import { COMMITTED_FILE } from "../../profiles/files/combine-files";
import type { Settings } from "../../profiles/settings";
import type { Keys } from "../../providers/provider";
import type { Identity } from "../../stores/vault-lock";
import { Engine } from "../../vault/engine";
import { foldersAbove } from "../../vault/files/paths";
import { obsidianExclusions } from "../../vault/obsidian-exclusions";
import type { VaultLayout } from "../../vault/scope";
import { warn } from "../notices";
import { localStorageOf } from "./local-storage";
import { obsidianClock } from "./obsidian-clock";
import { obsidianFiles } from "./obsidian-files";
import { obsidianHttp } from "./obsidian-http";
import { obsidianNotes } from "./obsidian-notes";

const DEVICE_KEY = "everlink-device";

export function secretNamed({ secretStorage }: App, name: string): string | undefined {
	try {
		return secretStorage.getSecret(name) ?? undefined;
	} catch {
		// No secret has an empty or malformed name.
		return undefined;
	}
}

export function keysOf(app: App, settings: Settings): Keys {
	return {
		iaAccess: secretNamed(app, settings.accessKeySecret),
		iaSecret: secretNamed(app, settings.secretKeySecret),
		perma: secretNamed(app, settings.permaKeySecret),
	};
}

/** Every release has given the device its id on loading, so this must be asked before the engine is made. */
export function hasLoadedBefore(app: App): boolean {
	return typeof app.loadLocalStorage(DEVICE_KEY) === "string";
}

/** A vault is open only once on a device, so a claim with this device's id is from before a crash. */
function identityOf(app: App): Identity {
	const stored: unknown = app.loadLocalStorage(DEVICE_KEY);
	const device = typeof stored === "string" ? stored : newId(Date.now());
	if (device !== stored) app.saveLocalStorage(DEVICE_KEY, device);
	return {
		holder: { host: "plugin", device },
		isAlive: (other) => (other.device === device ? false : undefined),
		isAlone: Platform.isMobileApp,
	};
}

/** The filters of an `everlink.json` below the root are not read here, so its notes are left out. */
function folderWithSettings(vault: Vault, path: string): string | undefined {
	return foldersAbove(path).find((folder) => vault.getFileByPath(`${folder}/${COMMITTED_FILE}`));
}

function layoutOf({ vault }: App): VaultLayout {
	const { adapter, configDir } = vault;
	const read = async (path: string): Promise<Uint8Array | undefined> =>
		(await adapter.exists(path)) ? new Uint8Array(await adapter.readBinary(path)) : undefined;
	return {
		exclusions: () => obsidianExclusions(read, configDir),
		otherVaultOf: (note) => folderWithSettings(vault, note),
	};
}

export function obsidianEngine(app: App, storage: Storage, settings: () => Settings): Engine {
	const ports = {
		http: obsidianHttp,
		clock: obsidianClock,
		notes: obsidianNotes(app, (milliseconds) => sleep(obsidianClock, milliseconds, engine.closing)),
		files: obsidianFiles(app),
		storage,
	};
	const identity = identityOf(app);
	const engine: Engine = new Engine({
		ports,
		layout: layoutOf(app),
		identity,
		device: identity.holder.device,
		local: localStorageOf(app),
		keys: () => keysOf(app, settings()),
		warn,
	});
	return engine;
}
