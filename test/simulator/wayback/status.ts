import { json, type Incoming, type Reply } from "../network/exchange";
import type { Context } from "./context";
import type { Jobs } from "./jobs";
import type { SaveQueue } from "./save-queue";
import { AUTHORIZATION_FAULTS, formOf, hasKeys, notLoggedIn } from "./submit";

type Status = Record<string, unknown>;

export const STATUS_FAULTS = {
	"poll-retry-after": (reply: Reply) => ({
		...reply,
		headers: { ...reply.headers, "retry-after": "20" },
	}),
};

export const SYSTEM_FAULTS = {
	overloaded: {
		status: "Save Page Now servers are temporarily overloaded. Your captures may be delayed.",
		recent_captures: 3400,
		queues: { "spn2-captures": 5200 },
	},
};

export const jobIdOf = (request: Incoming) =>
	request.address.pathname.split("/")[3] || formOf(request).get("job_id") || undefined;

/** `GET /save/status/<id>` and `POST /save/status`, for one job or several. */
export function jobStatus(context: Context, jobs: Jobs, request: Incoming): Reply {
	if (!hasKeys(request) && !request.headers.accept?.includes("text/html")) return notLoggedIn();
	const id = jobIdOf(request);
	const page = jobs.find(id ?? "")?.url;
	const refusal = context.faults.take(AUTHORIZATION_FAULTS, page, "status");
	if (refusal) return refusal();

	const statusOf = (job_id: string): Status => {
		const job = jobs.find(job_id);
		const isOver = job && job.finishesAt <= context.clock.now();
		return isOver ? { ...job.result, job_id } : { status: "pending", job_id, resources: [] };
	};
	const form = formOf(request);
	const children = jobs.find(form.get("job_id_outlinks") ?? "")?.children ?? [];
	const batch = form.get("job_ids")?.split(",") ?? children.map((child) => child.id);
	const reply = json(id ? statusOf(id) : batch.map(statusOf));
	return context.faults.take(STATUS_FAULTS, page)?.(reply) ?? reply;
}

export function userStatus(
	{ faults, limits }: Context,
	saveQueue: SaveQueue,
	request: Incoming,
): Reply {
	if (!hasKeys(request) || faults.take(AUTHORIZATION_FAULTS, undefined, "user")) {
		return notLoggedIn();
	}
	return json({
		available: Math.max(0, limits.concurrentCaptures - saveQueue.processing),
		processing: saveQueue.processing,
		daily_captures: saveQueue.capturesToday.withKeys,
		daily_captures_limit: limits.capturesPerDay,
	});
}

export function systemStatus({ faults }: Context): Reply {
	const healthy = { status: "ok", recent_captures: 900, queues: { "spn2-captures": 0 } };
	return json(faults.take(SYSTEM_FAULTS) ?? healthy);
}
