import type { App, Plugin } from "obsidian";
import type { Engine } from "../runs/engine";
import { makeOrder, type RunOptions } from "../runs/order";
import type { Order } from "../stores/unfinished-runs";
import type { DeviceSettings } from "./device-settings";
import type { CheckKeeper } from "./health/check-keeper";
import type { LinkIndex } from "./health/link-index";
import type { RunKeeper } from "./run-keeper";
import type { SettingsStore } from "./settings-store";

/** What every command, dialog and view works with. */
export interface Context {
	app: App;
	plugin: Plugin;
	settings: SettingsStore;
	engine: Engine;
	runs: RunKeeper;
	checks: CheckKeeper;
	index: LinkIndex;
	device: DeviceSettings;
}

export function orderFor({ settings, engine }: Context, options: RunOptions): Order {
	return makeOrder(settings.trusted(), options, engine.ports.clock.now());
}
