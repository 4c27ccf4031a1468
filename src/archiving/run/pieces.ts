import { ServiceError } from "../../network/service-error";
import { COPY_STAGE, wasTried } from "../../stores/failed-log";
import type { Engine } from "../../vault/engine";
import type { LinkResult, Plan, PlannedLink } from "../plan/plan";

/**
 * Prepares the plan of a run that has a time limit, if an earlier piece has left that run stored.
 * Pages that the earlier pieces gave up on keep their results and are not asked for again. Else
 * every piece could spend its time on the same failures, and never come to the rest.
 */
export function continuePlan({ stores }: Engine, plan: Plan): void {
	const stored = stores.runs.list().find(({ spec }) => spec.id === plan.spec.id);
	if (!stored) return;
	plan.isContinued = true;
	const openIn = new Map(stored.targets.map(({ note, urls }) => [note, new Set(urls)]));

	const earlierResultOf = ({
		note: { target },
		url,
		action,
	}: PlannedLink): LinkResult | undefined => {
		const { note } = target;
		if (openIn.get(note)?.has(url)) return undefined;
		const failure = stores.failed.find({
			note,
			url,
			...(action === "copy" && { stage: COPY_STAGE }),
		});
		if (failure && failure.time >= plan.spec.startedAt)
			return wasTried(failure.cause) ? { status: "failed", reason: failure.reason } : undefined;
		const isLost = action !== "copy" && stores.health.ofLink(url)?.isLost;
		return isLost ? { status: "lost", reason: "No archive had a snapshot of it." } : undefined;
	};

	for (const task of plan.tasks) {
		const results = task.links.map(earlierResultOf);
		if (results.includes(undefined)) continue;
		task.state = "failed";
		task.detail = results[0]?.reason ?? "";
		if (task.copying === "only")
			task.copy = { status: "failed", error: new ServiceError("another-day", task.detail) };
		for (const [index, link] of task.links.entries()) link.result = results[index];
	}
}
