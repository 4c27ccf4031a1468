import type { App } from "obsidian";
import * as v from "valibot";

const STORAGE_KEY = "everlink-device-settings";

const Schema = v.object({
	protectNewLinks: v.fallback(v.boolean(), false),
	protectClippings: v.fallback(v.boolean(), false),
	checkEvery: v.fallback(v.picklist(["never", "3 days", "week", "month"]), "never"),
	comparesContent: v.fallback(v.boolean(), false),
	lastCheckAt: v.fallback(v.number(), 0),
	acceptsArchiveToday: v.fallback(v.boolean(), false),
	/** The id of the step that the guide is at. It is empty when there is no guide to show. */
	guideStep: v.fallback(v.string(), ""),
	guideAnswers: v.fallback(v.record(v.string(), v.string()), {}),
});

type Values = v.InferOutput<typeof Schema>;

export function isDeviceKey(key: string): key is keyof Values {
	return Object.hasOwn(Schema.entries, key);
}

/** What sync must not carry to another device, since it sets work off by itself. */
export class DeviceSettings {
	current: Values;
	private readonly listeners: (() => void)[] = [];

	constructor(private readonly app: App) {
		const stored: unknown = app.loadLocalStorage(STORAGE_KEY);
		this.current = v.parse(Schema, typeof stored === "object" && stored ? stored : {});
	}

	set(key: keyof Values, value: unknown): void {
		this.current = v.parse(Schema, { ...this.current, [key]: value });
		this.app.saveLocalStorage(STORAGE_KEY, { version: 1, ...this.current });
		for (const listener of this.listeners) listener();
	}

	onChange(listener: () => void): void {
		this.listeners.push(listener);
	}
}
