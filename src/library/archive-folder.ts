import type { Plan } from "../archiving/plan/plan";
import { forecastOf } from "../archiving/report/forecast";
import { linkRowsOf } from "../archiving/report/link-rows";
import { previewEdits } from "../archiving/report/preview";
import { tallyOf } from "../archiving/report/summary";
import { resumeAndArchive } from "../archiving/run/resume";
import type { OpenVault } from "../node/open-vault.mts";
import type { RunSpec } from "../profiles/run-spec";
import { excludedOf, unreadableOf } from "../vault/each-note";
import { ARCHIVING_OPTIONS, carryOut, keysOf, runOptionsOf } from "./archiving";
import { inFolder } from "./in-folder";
import { readOptions } from "./options/read-options";
import { refuseRestraint } from "./options/unknown-options";
import type { FolderOptions, FolderPreview, FolderResult } from "./types";

const OPTIONS = [...ARCHIVING_OPTIONS, "profile", "exclude"] as const;

async function preview(folder: OpenVault, spec: RunSpec): Promise<FolderPreview> {
	const left = await folder.runsToResume(spec);
	const plan = await folder.plan(spec);

	return {
		state: "dry-run",
		summary: await forecastOf(folder.engine, plan),
		links: linkRowsOf([plan], false),
		edits: await previewEdits(folder.engine, plan),
		unfinished: left.map((run) => ({ title: run.spec.title, notes: run.targets.length })),
		unreadable: unreadableOf([plan]),
		excluded: excludedOf([plan]),
	};
}

async function archive(
	folder: OpenVault,
	spec: RunSpec,
	options: FolderOptions,
): Promise<FolderResult> {
	const { engine } = folder;
	const listed = folder.notes();
	const job = { spec, targets: listed.notes.map((note) => ({ note })) };
	const plans: Plan[] = [];
	let state: FolderResult["state"] = "finished";
	await resumeAndArchive(engine, folder.ownSettings, job, async (plan) => {
		plans.push(plan);
		if (!(await carryOut(engine, plan, options))) state = "offline";
		return !engine.closing.aborted;
	});
	return {
		state,
		summary: tallyOf(plans),
		links: linkRowsOf(plans, true),
		unreadable: unreadableOf([listed, ...plans]),
		excluded: excludedOf(plans),
	};
}

/** With `dryRun`, says what the call would do, and sends and writes nothing. */
export function archiveFolder<DryRun extends boolean = false>(
	path: string,
	options: FolderOptions & { dryRun?: DryRun | undefined },
): Promise<DryRun extends true ? FolderPreview : FolderResult>;
/** Does what `everlink archive <path>` does. After an abort, the next call finishes the work. */
export function archiveFolder(path: string, options?: FolderOptions): Promise<FolderResult>;
export async function archiveFolder(
	path: string,
	options?: FolderOptions & { dryRun?: boolean | undefined },
): Promise<FolderResult | FolderPreview> {
	const given = readOptions("archiveFolder", options, OPTIONS, refuseRestraint);
	const storing = given.dryRun ? "optional" : "required";
	return inFolder<FolderResult | FolderPreview>(
		path,
		given,
		{ storing, keys: () => keysOf(given) },
		(folder) => {
			const spec = folder.spec(runOptionsOf(given));
			return given.dryRun ? preview(folder, spec) : archive(folder, spec, given);
		},
	);
}
