import { capitalised, count, duration, figure } from "../../common/wording";
import type { Engine } from "../../vault/engine";
import { copyPolicyOf } from "../plan/copy-policy";
import { isWide } from "../plan/order-of-need";
import type { Run } from "../run/run";
import { CopyWorkload } from "./copy-workload";
import { usualCaptureShare, Workload } from "./workload";

export interface RunProgress {
	/** What `settled` and `total` count. The default is links, as in a run's results. */
	unit?: "page";
	settled: number;
	total: number;
	/** Milliseconds until every link is protected. `undefined` while the run is not moving, or only refreshing. */
	timeLeft?: number;
	/** What it is doing, or why it is waiting. */
	activity: string;
	/** Present while every page is settled, and all that is left is to capture those with an older snapshot. */
	refreshing?: { settled: number; total: number };
}

/** The usual share of captures counts as much as this many pages of the run's own. */
const USUAL_WEIGHT = 20;

const HALTS: Partial<Record<Run["state"], string>> = {
	paused: "Paused",
	stopped: "Stopped",
	offline: "Offline; waiting for a connection",
	finished: "Finished",
	cancelled: "Cancelled",
};

export function progressOf(engine: Engine, run: Run): RunProgress {
	const { waiting, looking, queued, capturing } = run.counts;
	const { tasks, refreshes } = run.plan;
	const progress: Omit<RunProgress, "activity"> = { ...run.linkCounts };
	if (progress.settled === progress.total && refreshes.length > 0 && !run.isOver)
		progress.refreshing = { settled: run.refreshed, total: refreshes.length };
	const halt = HALTS[run.state];
	if (halt !== undefined) return { ...progress, activity: halt };
	if (progress.refreshing)
		return { ...progress, activity: "Refreshing older snapshots, which can be stopped at no loss" };
	if (tasks.length === 0) return { ...progress, activity: "Starting" };
	const copies = new CopyWorkload();
	let onlyCopied = 0;
	for (const { page, copying, copy, state } of copyPolicyOf(run.plan.spec) === "never"
		? []
		: tasks) {
		if (!copying || copy || state === "dropped") continue;
		copies.add(page);
		if (copying === "only") onlyCopied++;
	}
	const sample = tasks.find(({ copying }) => copying !== "only");
	if (!sample || (onlyCopied > 0 && onlyCopied === waiting + looking + queued + capturing))
		return { ...progress, timeLeft: copies.duration, activity: "Saving copies" };

	const now = engine.ports.clock.now();
	const [hold] = engine.providers.all
		.flatMap(({ service }) => service.holds)
		.sort((a, b) => b.until - a.until);
	// Pages that are not looked up yet are taken to need a capture as often as the others did.
	const unknown = Math.max(0, waiting + looking - onlyCopied);
	const usual = usualCaptureShare(
		sample,
		isWide(run.plan.spec, run.plan.notes.length, tasks.length),
	);
	const share =
		(run.neededCaptures + usual * USUAL_WEIGHT) / (tasks.length - unknown + USUAL_WEIGHT);
	const workload = new Workload(engine, hold ? hold.until - now : 0);
	workload.add(sample, unknown, queued + capturing + unknown * Math.min(share, 1));
	const timeLeft = Math.max(workload.duration, copies.duration);

	const doing =
		[
			looking > 0 && `looking up ${count(looking, "page")}`,
			capturing > 0 && `capturing ${figure(capturing)}`,
			queued > 0 && `${figure(queued)} waiting for the archive's limit`,
		]
			.filter(Boolean)
			.join(", ") || "writing";
	const activity = hold
		? `${hold.reason.replace(/\.$/, "")}; going on in ${duration(hold.until - now)}`
		: capitalised(doing);
	return { ...progress, timeLeft, activity };
}

/** `12 of 300 links, 38 min left` */
export function describeProgress({
	settled,
	total,
	timeLeft,
	refreshing,
	unit,
}: RunProgress): string {
	if (refreshing)
		return `${figure(refreshing.settled)} of ${figure(refreshing.total)} older snapshots refreshed`;
	const done = `${figure(settled)} of ${count(total, unit ?? "link")}`;
	return timeLeft === undefined ? done : `${done}, ${duration(timeLeft)} left`;
}
