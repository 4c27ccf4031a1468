import type { RunSpec } from "../../profiles/run-spec";
import { findProfile, type Settings } from "../../profiles/settings";
import type { SkipReason } from "../../profiles/skip";
import { compileUrlRules } from "../../profiles/url-rules";
import type { RunTarget, UnfinishedRun } from "../../stores/unfinished-runs";
import type { Engine } from "../../vault/engine";
import type { Plan } from "../plan/plan";
import { planInScope } from "../plan/plan-in-scope";
import { storeExcludedApart, withoutExcluded } from "./excluded-work";

/**
 * The runs that an earlier start left on this device. Each keeps its profile, as that profile is now: a user who
 * stopped a run to ignore a domain must not see it sent on the next start.
 */
export function unfinishedRuns({ stores }: Engine, settings: () => Settings): UnfinishedRun[] {
	return stores.runs
		.list()
		.filter(({ spec }) => stores.runs.ownerOf(spec.id) !== "another device")
		.map(({ spec, targets }) => {
			const current =
				spec.profileName === undefined ? undefined : findProfile(settings(), spec.profileName);
			return {
				spec: { ...spec, profile: current ?? spec.profile },
				targets: targets.map(withDoubtful),
			};
		});
}

/** A crash may have come between writing a link and storing that, so the plan looks at the open URLs too. */
function withDoubtful(target: RunTarget): RunTarget {
	return { ...target, older: [...(target.older ?? []), ...(target.urls ?? [])] };
}

/** As the stores are loaded. Such a run is resumed here only once the user has taken it over. */
export function runsOfOtherDevices({ stores: { runs } }: Engine): RunSpec[] {
	return runs.specs().filter(({ id }) => runs.ownerOf(id) === "another device");
}

/** Makes another device's run this device's, unless it has ended meanwhile. */
export function takeRun({ stores }: Engine, id: string): Promise<void> {
	return stores.holding(() => {
		const spec = stores.runs.specs().find((each) => each.id === id);
		if (!spec) return;
		stores.runs.take(id);
		stores.runs.putSpec({ ...spec, paused: false });
	});
}

/** The unfinished runs as they are on disk now, each with the profile that it started with. */
export async function loadStoredRuns({ stores }: Engine): Promise<UnfinishedRun[]> {
	await stores.runs.file.load();
	return stores.runs.list();
}

function optionsOf({
	force,
	snapshot,
	chain,
	profileName,
	handPicked,
	rescue,
	mode,
}: RunSpec): string {
	return JSON.stringify([force, snapshot, chain, profileName, handPicked, rescue, mode]);
}

/** A command that is given again takes over the run that it left, and with it that run's captures. */
function takeOver(left: UnfinishedRun, { spec, targets }: UnfinishedRun): UnfinishedRun {
	const { id, startedAt } = left.spec;
	const named = new Set(targets.map(({ note }) => note));
	const namedNotes = [...new Set([left.spec, spec].flatMap((each) => each.namedNotes ?? []))];
	const olderIn = new Map(left.targets.map(({ note, older }) => [note, older]));
	return {
		spec: { ...spec, id, startedAt, namedNotes },
		targets: [
			...left.targets.filter(({ note }) => !named.has(note)),
			...targets.map((target) => ({ ...target, older: olderIn.get(target.note) })),
		],
	};
}

/** Gives a command that makes its own plan the identity of the run that it left the last time, if any. */
export function asEarlierRun({ stores: { runs } }: Engine, spec: RunSpec): RunSpec {
	const { id, startedAt } =
		runs
			.specs()
			.find(
				(left) =>
					left.title === spec.title &&
					optionsOf(left) === optionsOf(spec) &&
					!left.paused &&
					runs.ownerOf(left.id) !== "another device",
			) ?? spec;
	return { ...spec, id, startedAt };
}

const KEEPS_BACK = new Set<SkipReason>(["private", "ignored-domain", "ignored-pattern"]);

/** The unfinished runs that a new command resumes, without the notes and URLs that the command leaves out. */
export function runsToResume(
	engine: Engine,
	settings: () => Settings,
	{ profile, rescue, job, exclude }: RunSpec,
): UnfinishedRun[] {
	const route = compileUrlRules(profile);
	const isKeptBack = (url: string): boolean => {
		const routed = route(url);
		return "reason" in routed && KEEPS_BACK.has(routed.reason);
	};
	// A pause is the user's to end, and a rescue and a copy run promise to capture nothing.
	const open = unfinishedRuns(engine, settings).filter(
		({ spec }) => !spec.paused && spec.job === job && (spec.rescue ?? !rescue),
	);
	return withoutExcluded(engine, open, exclude).map(({ spec, targets }) => ({
		spec,
		targets: targets.map((target) => ({
			...target,
			urls: target.urls?.filter((url) => !isKeptBack(url)),
			copyUrls: target.copyUrls?.filter((url) => !isKeptBack(url)),
			older: target.older?.filter((url) => !isKeptBack(url)),
		})),
	}));
}

/** Carries out what earlier runs left and then a new job. `carryOut` resolves with whether to go on. */
export function resumeAndArchive(
	engine: Engine,
	settings: () => Settings,
	job: UnfinishedRun,
	carryOut: (plan: Plan, isResumed: boolean) => Promise<boolean>,
): Promise<void> {
	return engine.stores.holding(async () => {
		const left = runsToResume(engine, settings, job.spec);
		storeExcludedApart(engine, left, job.spec.exclude);
		const same = left.find(({ spec }) => optionsOf(spec) === optionsOf(job.spec));
		const own = same ? takeOver(same, job) : job;
		const others = left.filter((other) => other !== same);
		// A run that has only refreshes left must not hold up links that have nothing.
		const later = others.filter(({ targets }) => targets.every(({ urls }) => urls?.length === 0));
		for (const run of [...others.filter((other) => !later.includes(other)), own, ...later]) {
			const plan = await planInScope(engine, run.spec, run.targets);
			if (!(await carryOut(plan, run !== job))) return;
		}
	});
}

/** Resolves with how many there were. */
export function cancelUnfinishedRuns({ stores }: Engine): Promise<number> {
	return stores.holding(() => {
		const runs = stores.runs.list();
		for (const { spec } of runs) stores.forgetRun(spec.id);
		return runs.length;
	});
}
