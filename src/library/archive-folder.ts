import type { Plan } from "../archiving/plan/plan";
import { planInScope } from "../archiving/plan/plan-in-scope";
import { forecastOf } from "../archiving/report/forecast";
import { linkRowsOf } from "../archiving/report/link-rows";
import { previewEdits } from "../archiving/report/preview";
import { tallyOf } from "../archiving/report/summary";
import { loadStoredRuns, resumeAndArchive, runsToResume } from "../archiving/run/resume";
import { nodeEngine } from "../node/node-engine.mts";
import { findVault } from "../node/vault/find-vault.mts";
import { listNotes, namedNotes } from "../node/vault/list-notes.mts";
import { vaultSettings } from "../node/vault/vault-settings.mts";
import { makeRunSpec } from "../profiles/run-spec";
import { excludedOf, unreadableOf } from "../vault/each-note";
import { ARCHIVING_OPTIONS, carryOut, keysOf, runOptionsOf, untilAborted } from "./archiving";
import { readOptions } from "./options/read-options";
import { refuseRestraint } from "./options/unknown-options";
import { failingAs, publicly } from "./public-errors";
import type { FolderOptions, FolderPreview, FolderResult } from "./types";

const OPTIONS = [...ARCHIVING_OPTIONS, "profile"] as const;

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
	const { signal, log } = given;
	return publicly(signal, () => {
		const vault = failingAs("invalid-input", () => findVault([path]));
		const engine = nodeEngine(vault, (message) => log?.(message), {
			keys: () => keysOf(given),
			storing: given.dryRun ? "optional" : "required",
		});
		const settings = vaultSettings(vault);
		const spec = makeRunSpec(
			settings,
			{ ...runOptionsOf(given), profileName: given.profile, namedNotes: namedNotes(vault, [path]) },
			engine.ports.clock.now(),
		);
		const listed = failingAs("invalid-input", () => listNotes(vault, [path]));
		const targets = listed.notes.map((note) => ({ note }));
		return untilAborted(engine, signal, async (): Promise<FolderResult | FolderPreview> => {
			if (given.dryRun) {
				await loadStoredRuns(engine);
				const left = runsToResume(engine, () => settings, spec);
				const plan = await planInScope(engine, spec, targets);
				const edits = [];
				for await (const edit of previewEdits(engine, plan)) edits.push(edit);
				return {
					state: "dry-run",
					summary: await forecastOf(engine, plan),
					links: linkRowsOf([plan], false),
					edits,
					unfinished: left.map((run) => ({ title: run.spec.title, notes: run.targets.length })),
					unreadable: unreadableOf([listed, plan]),
					excluded: excludedOf([plan]),
				};
			}
			const plans: Plan[] = [];
			let state: FolderResult["state"] = "finished";
			await resumeAndArchive(
				engine,
				() => settings,
				{ spec, targets },
				async (plan) => {
					plans.push(plan);
					if (!(await carryOut(engine, plan, given))) state = "offline";
					return !signal?.aborted;
				},
			);
			return {
				state,
				summary: tallyOf(plans),
				links: linkRowsOf(plans, true),
				unreadable: unreadableOf([listed, ...plans]),
				excluded: excludedOf(plans),
			};
		});
	});
}
