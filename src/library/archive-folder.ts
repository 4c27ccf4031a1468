import type { Plan } from "../archiving/plan/plan";
import { lineOf, linkRowOf, linkRowsOf } from "../archiving/report/link-rows";
import { tallyOf } from "../archiving/report/summary";
import { resumeAndArchive } from "../archiving/run/resume";
import { Run } from "../archiving/run/run";
import { keysFromEnvironment, nodeEngine } from "../node/node-engine.mts";
import { findVault } from "../node/vault/find-vault.mts";
import { listNotes, namedNotes } from "../node/vault/list-notes.mts";
import { vaultSettings } from "../node/vault/vault-settings.mts";
import { parseChain } from "../profiles/chains";
import { SNAPSHOT_CHOICES } from "../profiles/profile";
import { makeRunSpec } from "../profiles/run-spec";
import { excludedOf, unreadableOf } from "../vault/each-note";
import { leftOutSentences } from "../vault/scope";
import { publicly } from "./public-errors";
import type { FolderOptions, FolderResult } from "./types";

/** Does what `everlink archive <path>` does. After an abort, the next call finishes the work. */
export function archiveFolder(path: string, options: FolderOptions = {}): Promise<FolderResult> {
	const { signal, force, snapshot, providers, profile: profileName, keys, log } = options;
	return publicly(signal, async () => {
		if (snapshot && !SNAPSHOT_CHOICES.includes(snapshot))
			throw new Error(`snapshot is one of ${SNAPSHOT_CHOICES.join(", ")}.`);
		const vault = findVault([path]);
		const given = keys && {
			iaAccess: keys.accessKey,
			iaSecret: keys.secretKey,
			perma: keys.permaKey,
		};
		const engine = nodeEngine(
			vault,
			(message) => log?.(message),
			() => given ?? keysFromEnvironment(),
		);
		const settings = vaultSettings(vault);
		const chain = providers && parseChain(providers.join());
		const spec = makeRunSpec(
			settings,
			{
				title: "Archive from a program",
				force,
				snapshot,
				chain,
				profileName,
				namedNotes: namedNotes(vault, [path]),
			},
			engine.ports.clock.now(),
		);
		const listed = listNotes(vault, [path]);
		const plans: Plan[] = [];
		let state: FolderResult["state"] = "finished";

		const close = (): void => engine.close();
		signal?.addEventListener("abort", close);
		await resumeAndArchive(
			engine,
			() => settings,
			{ spec, targets: listed.notes.map((note) => ({ note })) },
			async (plan) => {
				const run = new Run(engine, plan);
				run.onResults = (links) => links.forEach((link) => log?.(lineOf(linkRowOf(link, true))));
				plans.push(plan);
				for (const sentence of leftOutSentences(plan.excluded)) log?.(sentence);
				if ((await run.proceed()) !== "finished") state = "offline";
				return !signal?.aborted;
			},
		).finally(() => signal?.removeEventListener("abort", close));
		signal?.throwIfAborted();
		return {
			state,
			summary: tallyOf(plans),
			links: linkRowsOf(plans, true),
			unreadable: unreadableOf([listed, ...plans]),
			excluded: excludedOf(plans),
		};
	});
}
