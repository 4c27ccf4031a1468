import type { Plugin } from "obsidian";
import type { RunSpec } from "../../profiles/run-spec";
import { WHOLE_VAULT } from "../commands/scopes";
import type { Context } from "../context";
import { pluginFolder } from "../host/obsidian-storage";
import { launch } from "../notices";
import { keepDrawn } from "../redraw";
import { isGuiding, openPanel } from "../view/open-panel";
import { linksStep } from "./links-step";
import { protectStep } from "./protect-step";
import { STEPS } from "./steps";

/** The files and folders that Everlink makes in its own folder. */
const STORED = /\/(data\.json[^/]*|[^/]*\.jsonl[^/]*|devices|locks|cache)$/;

/** Settings and state come along when a vault is synced or copied to another device. */
async function hasStoredFiles(plugin: Plugin): Promise<boolean> {
	const { files, folders } = await plugin.app.vault.adapter.list(pluginFolder(plugin));
	return [...files, ...folders].some((path) => STORED.test(path));
}

/** Opens the guide, unless the vault has met Everlink before. `earlier` is a dialog that goes first. */
export async function offerGuide(context: Context, earlier?: Promise<unknown>): Promise<void> {
	if (await hasStoredFiles(context.plugin)) return;
	context.device.set("guideStep", linksStep.id);
	endGuideOnVaultRun(context);
	await earlier?.catch(() => undefined);
	if (!context.engine.closing.aborted) await openPanel(context);
}

export async function endGuide({ device, settings, engine }: Context): Promise<void> {
	device.set("guideStep", "");
	device.set("guideAnswers", {});
	engine.changed();
	// A device that this vault is synced to takes the file as the sign that it needs no guide.
	await settings.ensureSaved();
}

/** Once the user archives the vault by other means, the guide has nothing more to say. */
export function endGuideOnVaultRun(context: Context): void {
	const { device, runs, engine } = context;
	if (!isGuiding(context)) return;
	const isOfVault = ({ title, rescue, job }: RunSpec): boolean =>
		!rescue && job !== "copy" && title.endsWith(WHOLE_VAULT);
	// This looks a moment after each change, when the guide has moved on from a run of its own.
	const stop = keepDrawn(engine, () => {
		if (!isGuiding(context)) return stop();
		const place = STEPS.findIndex(({ id }) => id === device.current.guideStep);
		const isOvertaken =
			place <= STEPS.indexOf(protectStep) && runs.all.some(({ plan }) => isOfVault(plan.spec));
		if (isOvertaken) launch(() => endGuide(context));
	});
}
