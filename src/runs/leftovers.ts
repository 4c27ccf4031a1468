import { findProfile, type Settings } from "../profiles/settings";
import type { SkipReason } from "../profiles/skip";
import { compileUrlRules } from "../profiles/url-rules";
import type { Order, UnfinishedRun } from "../stores/unfinished-runs";
import type { Engine } from "./engine";
import type { Plan } from "./plan";
import { makePlan } from "./planner";

/**
 * The runs that an earlier start left. Each keeps its profile, as that profile is now: a user who
 * stopped a run to ignore a domain must not see it sent on the next start.
 */
export function leftovers({ stores }: Engine, settings: () => Settings): UnfinishedRun[] {
	return stores.runs.list().map(({ order, targets }) => {
		const current =
			order.profileName === undefined ? undefined : findProfile(settings(), order.profileName);
		return { order: { ...order, profile: current ?? order.profile }, targets };
	});
}

function optionsOf({
	force,
	snapshot,
	chain,
	profileName,
	handPicked,
	rescue,
	mode,
}: Order): string {
	return JSON.stringify([force, snapshot, chain, profileName, handPicked, rescue, mode]);
}

/** A command that is given again takes over the run that it left, and with it that run's captures. */
function takeOver(left: UnfinishedRun, { order, targets }: UnfinishedRun): UnfinishedRun {
	const { id, startedAt } = left.order;
	const named = new Set(targets.map(({ note }) => note));
	return {
		order: { ...order, id, startedAt },
		targets: [...left.targets.filter(({ note }) => !named.has(note)), ...targets],
	};
}

const KEEPS_BACK = new Set<SkipReason>(["private", "ignored-domain", "ignored-pattern"]);

/** What a command takes up. It sends nothing that its own rules keep back, whichever profile left it. */
export function leftoversFor(
	engine: Engine,
	settings: () => Settings,
	{ profile, rescue }: Order,
): UnfinishedRun[] {
	const route = compileUrlRules(profile);
	const isKeptBack = (url: string): boolean => {
		const routed = route(url);
		return "reason" in routed && KEEPS_BACK.has(routed.reason);
	};
	// A pause is the user's to end, and a rescue promises to capture nothing.
	const open = leftovers(engine, settings).filter(
		({ order }) => !order.paused && (order.rescue ?? !rescue),
	);
	return open.map(({ order, targets }) => ({
		order,
		targets: targets.map((target) => ({
			...target,
			urls: target.urls?.filter((url) => !isKeptBack(url)),
		})),
	}));
}

/** Carries out what earlier runs left and then a new job. `carryOut` resolves with whether to go on. */
export function archiveWithLeftovers(
	engine: Engine,
	settings: () => Settings,
	job: UnfinishedRun,
	carryOut: (plan: Plan, isLeftover: boolean) => Promise<boolean>,
): Promise<void> {
	return engine.stores.holding(async () => {
		const left = leftoversFor(engine, settings, job.order);
		const same = left.find(({ order }) => optionsOf(order) === optionsOf(job.order));
		const own = same ? takeOver(same, job) : job;
		for (const run of [...left.filter((other) => other !== same), own]) {
			const plan = await makePlan(engine, run.order, run.targets);
			if (!(await carryOut(plan, run !== job))) return;
		}
	});
}

/** Resolves with how many there were. */
export function cancelLeftovers({ stores }: Engine): Promise<number> {
	return stores.holding(() => {
		const runs = stores.runs.list();
		for (const { order } of runs) stores.forgetRun(order.id);
		return runs.length;
	});
}
