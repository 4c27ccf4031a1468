import type { App } from "obsidian";
import type { LocalStorage } from "../../stores/store-context";

/** Obsidian keeps these for each vault, on this device only. */
export function localStorageOf(app: App): LocalStorage {
	const get = (name: string): string | undefined => {
		const stored: unknown = app.loadLocalStorage(`everlink-local-${name}`);
		return typeof stored === "string" ? stored : undefined;
	};
	return {
		get,
		set(name, text) {
			try {
				app.saveLocalStorage(`everlink-local-${name}`, text || null);
			} catch {
				return false;
			}
			// A full storage may also fail in silence.
			return (get(name) ?? "") === text;
		},
	};
}
