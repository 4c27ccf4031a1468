import * as v from "valibot";
import { parseJson } from "../../common/json";
import { DAY, HOUR, MINUTE, SECOND } from "../../common/time";
import { Lane } from "../../network/lane";
import { quoteService, textOf } from "../../network/replies";
import type { Service } from "../../network/service";
import { failedAs, type FailureKind, ServiceError } from "../../network/service-error";
import type { PageRequest } from "../page-request";
import type { Capturer, Progress } from "../provider";
import { isUpload, type PermaApi, PermaLink, snapshotOf, stateOf } from "./api";

const Job = v.object({ status: v.string(), message: v.optional(v.unknown()) });
const Refusal = v.record(v.string(), v.union([v.string(), v.array(v.string())]));

/** Long enough for a request that got no reply to have shown its effect. */
const SETTLING = 2 * MINUTE;

/** Not of a kind that is tried again: the link is spent. */
function captureFailed(message: unknown): Progress {
	const words = typeof message === "string" && message !== "" ? `: ${quoteService(message)}` : ".";
	return failed("another-day", `Perma.cc could not capture the page${words}`);
}

function failed(kind: FailureKind, message: string): Progress {
	return { state: "failed", error: new ServiceError(kind, message) };
}

/** Perma.cc can make a link private after its capture, for example at the site's wish. */
function madePrivate({ guid }: PermaLink): Progress {
	return failed("refused", `The Perma.cc link ${guid} is private, so nobody else could open it.`);
}

/** A refusal spends no link. Its keys name the fields at fault. */
function refused(refusal: v.InferOutput<typeof Refusal>): Progress {
	const words = quoteService(Object.values(refusal).flat().join(" "));
	if (words.includes("usage limit")) return failed("halted", "Your Perma.cc links are used up.");
	if (/account needs attention/i.test(words))
		return failed("halted", `Perma.cc refused your account: ${words}`);
	if ("folder" in refusal) return failed("halted", `Perma.cc refused the folder: ${words}`);
	if (/encountered a network error/i.test(words))
		return failed("later", `Perma.cc could not reach the page: ${words}`);
	return failed("refused", `Perma.cc refused the page: ${words}`);
}

/** Every accepted request spends one of the user's links, so none is sent without looking for an earlier one. */
export function permaCapturer(service: Service, api: PermaApi, ownFolder?: string): Capturer {
	const { clock } = service.network;
	const submissions = service.lane("submit", 1, { requests: 20 });

	const earlier = async ({ page, call, since }: PageRequest): Promise<Progress | undefined> => {
		const [link] = await api.links("own", page, call);
		if (!link) return undefined;
		const age = clock.now() - link.creation_timestamp;
		if (link.is_private) return age > DAY ? undefined : madePrivate(link);
		if (stateOf(link) === "success")
			return Math.min(clock.now(), since) - link.creation_timestamp < HOUR
				? { state: "done", snapshot: snapshotOf(link, page) }
				: undefined;
		if (age > DAY) return undefined;
		return stateOf(link) === "pending"
			? { state: "pending", job: link.guid }
			: captureFailed("it failed earlier today");
	};

	const create = async ({ page: url, profile, call }: PageRequest): Promise<Progress> => {
		const folder = ownFolder ?? profile.permaFolder;
		const request = {
			method: "POST" as const,
			headers: { "Content-Type": "application/json" },
			body: JSON.stringify({ url, folder: folder === "" ? undefined : Number(folder) }),
			once: true,
		};
		const response = await api
			.send("/archives/", request, call, submissions)
			.catch((error: unknown) => {
				const isInDoubt = failedAs(error, "transient");
				throw isInDoubt ? new ServiceError("transient", error.message, SETTLING) : error;
			});
		const link = parseJson(PermaLink, textOf(response));
		// Going on would spend a link on every page, and none of them could be used.
		if (link?.is_private)
			return failed(
				"halted",
				"Perma.cc makes new links in this folder private. Choose another folder.",
			);
		if (link) return { state: "pending", job: link.guid };
		const refusal = response.status === 400 ? parseJson(Refusal, textOf(response)) : undefined;
		if (!refusal)
			throw new ServiceError("transient", service.unexpected(response).message, SETTLING);
		return refused(refusal);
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
		submit: async (pageRequest) => (await earlier(pageRequest)) ?? create(pageRequest),
		async poll(page, guid, call) {
			const { status, message } = await api.get(`/capture_jobs/${guid}/`, Job, call);
			if (status === "pending" || status === "in_progress") return { state: "pending" };
			const link =
				status === "completed" ? await api.get(`/archives/${guid}/`, PermaLink, call) : undefined;
			if (link?.is_private) return madePrivate(link);
			return link && stateOf(link) !== "failed" && !isUpload(link)
				? { state: "done", snapshot: snapshotOf(link, page) }
				: captureFailed(message);
		},
	};
}
