import type { Plan } from "../archiving/plan/plan";
import { lineOf, linkRowOf } from "../archiving/report/link-rows";
import { Run } from "../archiving/run/run";
import { keysFromEnvironment } from "../node/node-engine.mts";
import { parseChain } from "../profiles/chains";
import type { RunOptions } from "../profiles/run-spec";
import type { Keys } from "../providers/provider";
import type { Engine } from "../vault/engine";
import { leftOutSentences } from "../vault/scope";
import type { ArchivingOptions } from "./types";

export const ARCHIVING_OPTIONS = [
	"signal",
	"log",
	"dryRun",
	"force",
	"snapshot",
	"providers",
	"keys",
] as const;

export function keysOf({ keys }: ArchivingOptions): Keys {
	if (!keys) return keysFromEnvironment();
	return { iaAccess: keys.accessKey, iaSecret: keys.secretKey, perma: keys.permaKey };
}

export function runOptionsOf({ force, snapshot, providers }: ArchivingOptions): RunOptions {
	return {
		title: "Archive from a program",
		force: Boolean(force),
		...(snapshot && { snapshot }),
		chain: providers && parseChain(providers.join()),
	};
}

/** Runs a plan and logs each link's result. Resolves with whether all of it was done. */
export async function carryOut(
	engine: Engine,
	plan: Plan,
	{ log }: ArchivingOptions,
): Promise<boolean> {
	const run = new Run(engine, plan);
	run.onResults = (links) => links.forEach((link) => log?.(lineOf(linkRowOf(link, true))));
	for (const sentence of leftOutSentences(plan.excluded)) log?.(sentence);
	return (await run.proceed()) === "finished";
}
