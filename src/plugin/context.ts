import type { App, Plugin } from "obsidian";
import { makeRunSpec, type RunOptions, type RunSpec } from "../profiles/run-spec";
import type { Engine } from "../vault/engine";
import type { DeviceSettings } from "./device-settings";
import type { CheckManager } from "./health/check-manager";
import type { LinkIndex } from "./health/link-index";
import type { RunManager } from "./run-manager";
import type { SettingsStore } from "./settings-store";

/** What every command, dialog and view works with. */
export interface Context {
	app: App;
	plugin: Plugin;
	settings: SettingsStore;
	engine: Engine;
	runs: RunManager;
	checks: CheckManager;
	index: LinkIndex;
	device: DeviceSettings;
}

export function runSpecFor({ settings, engine }: Context, options: RunOptions): RunSpec {
	return makeRunSpec(settings.trusted(), options, engine.ports.clock.now());
}
