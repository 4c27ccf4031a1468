import * as v from "valibot";
import { parseJson } from "../../common/json";
import { DAY, HOUR, MINUTE, SECOND } from "../../common/time";
import type { Call } from "../../network/call";
import { Lane } from "../../network/lane";
import { quoteService, textOf } from "../../network/replies";
import type { Service } from "../../network/service";
import { failedAs, ServiceError } from "../../network/service-error";
import type { PageRequest } from "../page-request";
import type { Capturer, Progress } from "../provider";
import { type PermaApi, PermaLink, snapshotOf, stateOf } from "./api";

const Job = v.object({ status: v.string(), message: v.optional(v.unknown()) });
const Refusal = v.record(v.string(), v.union([v.string(), v.array(v.string())]));

/** Long enough for a request that got no reply to have shown its effect. */
const SETTLING = 2 * MINUTE;

/** Not of a kind that is tried again: the link is spent. */
function captureFailed(message: unknown): Progress {
	const words = typeof message === "string" && message !== "" ? `: ${quoteService(message)}` : ".";
	return {
		state: "failed",
		error: new ServiceError("another-day", `Perma.cc could not capture the page${words}`),
	};
}

/** Every accepted request spends one of the user's links, so none is sent without looking for an earlier one. */
export function permaCapturer(service: Service, api: PermaApi): Capturer {
	const { clock } = service.network;
	const submissions = service.lane("submit", 1, { requests: 20 });

	const earlier = async ({ page, call, since }: PageRequest): Promise<Progress | undefined> => {
		const [link] = await api.links("own", page, call);
		if (!link) return undefined;
		const age = clock.now() - link.creation_timestamp;
		if (stateOf(link) === "success")
			return Math.min(clock.now(), since) - link.creation_timestamp < HOUR
				? { state: "done", snapshot: snapshotOf(link, page) }
				: undefined;
		if (age > DAY) return undefined;
		return stateOf(link) === "pending"
			? { state: "pending", job: link.guid }
			: captureFailed("it failed earlier today");
	};

	const create = async (url: string, call: Call): Promise<Progress> => {
		const request = {
			method: "POST" as const,
			headers: { "Content-Type": "application/json" },
			body: JSON.stringify({ url }),
			once: true,
		};
		const response = await api
			.send("/archives/", request, call, submissions)
			.catch((error: unknown) => {
				const isInDoubt = failedAs(error, "transient");
				throw isInDoubt ? new ServiceError("transient", error.message, SETTLING) : error;
			});
		const link = parseJson(PermaLink, textOf(response));
		if (link) return { state: "pending", job: link.guid };
		const refusal = response.status === 400 ? parseJson(Refusal, textOf(response)) : undefined;
		if (!refusal)
			throw new ServiceError("transient", service.unexpected(response).message, SETTLING);
		const words = quoteService(Object.values(refusal).flat().join(" "));
		const error = words.includes("usage limit")
			? new ServiceError("halted", "Your Perma.cc links are used up.")
			: new ServiceError("refused", `Perma.cc refused the page: ${words}`);
		return { state: "failed", error };
	};

	return {
		findsOwn: true,
		slots: new Lane(clock, 2),
		submissions: () => submissions,
		timing: ({ captureWaitMinutes }) => ({
			longestWait: captureWaitMinutes * MINUTE,
			jobLifetime: Infinity,
			pollDelay: () => 5 * SECOND,
		}),
		submit: async (pageRequest) =>
			(await earlier(pageRequest)) ?? create(pageRequest.page, pageRequest.call),
		async poll(page, guid, call) {
			const { status, message } = await api.get(`/capture_jobs/${guid}/`, Job, call);
			if (status === "pending" || status === "in_progress") return { state: "pending" };
			const link =
				status === "completed" ? await api.get(`/archives/${guid}/`, PermaLink, call) : undefined;
			return link && stateOf(link) !== "failed"
				? { state: "done", snapshot: snapshotOf(link, page) }
				: captureFailed(message);
		},
	};
}
