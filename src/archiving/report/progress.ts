import { duration, figure } from "../../common/wording";
import type { Engine } from "../../vault/engine";
import type { Run } from "../run/run";
import { costOf } from "./forecast";

export interface RunProgress {
	settled: number;
	total: number;
	/** In milliseconds. `undefined` while the run is not moving. */
	timeLeft?: number;
	/** What it is doing, or why it is waiting. */
	activity: string;
	/** Present while every page is settled, and all that is left is to capture those with an older snapshot. */
	refreshing?: { settled: number; total: number };
}

const HALTS: Partial<Record<Run["state"], string>> = {
	paused: "Paused",
	stopped: "Stopped",
	offline: "Offline; waiting for a connection",
	finished: "Finished",
	cancelled: "Cancelled",
};

export function progressOf(engine: Engine, run: Run): RunProgress {
	const { waiting, looking, queued, capturing, done, failed, dropped } = run.counts;
	const progress = { settled: done + failed + dropped, total: run.plan.tasks.length };
	const halt = HALTS[run.state];
	const [sample] = run.plan.tasks;
	if (halt !== undefined || !sample) return { ...progress, activity: halt ?? "Starting" };

	const now = engine.ports.clock.now();
	const [hold] = engine.providers.all
		.flatMap(({ service }) => service.holds)
		.sort((a, b) => b.until - a.until);
	const cost = costOf(engine, sample);
	// Pages that are not looked up yet are taken to need a capture as often as the others did.
	const unknown = waiting + looking;
	const share = (queued + capturing + 1) / (progress.total - unknown + 1);
	const captures = queued + capturing + unknown * share;
	const timeLeft =
		Math.max(unknown * cost.lookUp, captures * cost.capture) + (hold ? hold.until - now : 0);

	const doing =
		[
			looking > 0 && `looking up ${looking}`,
			capturing > 0 && `capturing ${capturing}`,
			queued > 0 && `${queued} waiting for the archive's limit`,
		]
			.filter(Boolean)
			.join(", ") || "writing";
	const activity = hold
		? `${hold.reason.replace(/\.$/, "")}; going on in ${duration(hold.until - now)}`
		: doing.charAt(0).toUpperCase() + doing.slice(1);
	return { ...progress, timeLeft, activity };
}

/** `12 of 300 pages, 38 min left` */
export function describeProgress({ settled, total, timeLeft }: RunProgress): string {
	const pages = `${figure(settled)} of ${figure(total)} ${total === 1 ? "page" : "pages"}`;
	return timeLeft === undefined ? pages : `${pages}, ${duration(timeLeft)} left`;
}
