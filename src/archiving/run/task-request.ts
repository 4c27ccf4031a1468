import { SECOND } from "../../common/time";
import { RANK } from "../../network/call";
import type { RunSpec } from "../../profiles/run-spec";
import type { PageRequest } from "../../providers/page-request";
import type { Task } from "../plan/plan";

let interrupted: Error | undefined;

/** One shared error, since a run may abort fifty thousand tasks at once. It is made when first needed. */
export function interruption(): Error {
	return (interrupted ??= new Error("The run was interrupted."));
}

type Hooks = Pick<PageRequest, "halts" | "report" | "beforeSubmit"> & { signal: AbortSignal };

export function pageRequestOf(
	{ profile, urgent }: RunSpec,
	task: Task,
	{ signal, halts, report, beforeSubmit }: Hooks,
): PageRequest {
	const call = {
		signal,
		rank: urgent ? RANK.urgent : RANK.normal,
		attempts: profile.attempts,
		pause: profile.pauseSeconds * SECOND,
		onRetry: (reason: string) =>
			report(task.state === "looking" ? "looking" : "queued", `${reason} Trying again.`),
	};
	const { page, uncleaned, criteria } = task;
	return { page, uncleaned, profile, since: criteria.since, call, halts, report, beforeSubmit };
}
