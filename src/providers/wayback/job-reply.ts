import * as v from "valibot";
import { DAY, HOUR, MINUTE, SECOND } from "../../common/time";
import { quoteService } from "../../network/replies";
import { ServiceError } from "../../network/service-error";
import { judgeLanding } from "../../pages/judge";
import { fromTimestamp } from "../../pages/timestamp";
import { failed, type Progress } from "../provider";
import { snapshotOf } from "./addresses";
import { captureFlaw, errorPageRefusal, refusal } from "./refusals";

const text = v.nullish(v.string());

/** The replies to a submission and to a status request share their fields. */
const JobReply = v.object({
	status: text,
	status_ext: text,
	message: text,
	job_id: text,
	timestamp: text,
	original_url: text,
	// A list, or with some options a map whose keys are the addresses.
	outlinks: v.fallback(
		v.optional(
			v.union([
				v.array(v.string()),
				v.pipe(
					v.record(v.string(), v.unknown()),
					v.transform((map) => Object.keys(map)),
				),
			]),
		),
		undefined,
	),
	http_status: v.fallback(v.optional(v.number()), undefined),
});

const UNITS: Record<string, number> = { d: DAY, h: HOUR, m: MINUTE, s: SECOND };
/** Waits of up to 15 hours are reported. */
const LONGEST_QUEUE = 2 * DAY;

/** The most that `90 hours, 5 minutes` can stand for, since it is rounded to its last unit. An hour if it names no time. */
function durationIn(words: string): number {
	const parts = [...words.matchAll(/(\d+(?:\.\d+)?) ?([dhms])/g)];
	const sum = parts.reduce(
		(total, [, count, unit = ""]) => total + Number(count) * (UNITS[unit] ?? 0),
		0,
	);
	return sum + (UNITS[parts.at(-1)?.[2] ?? "h"] ?? 0);
}

/** `The same snapshot had been made 90 hours, 5 minutes ago. You can make new…` */
function repeatAge(message: string): number | undefined {
	const [, age] = /same snapshot had been made (.{1,60}?) ago/i.exec(message) ?? [];
	return age === undefined ? undefined : durationIn(age);
}

function finished(page: string, reply: v.InferOutput<typeof JobReply>): Progress {
	const time = fromTimestamp(reply.timestamp ?? "");
	const original = reply.original_url ?? page;

	if ((reply.http_status ?? 200) >= 400) return failed(errorPageRefusal(reply.http_status ?? 0));
	if (original.endsWith("/favicon.ico") && !page.endsWith("/favicon.ico")) {
		return failed(new ServiceError("refused", "Only the site's icon was captured, not the page."));
	}
	const flaw = captureFlaw(judgeLanding(page, original));
	if (flaw) return failed(flaw);
	if (time === undefined) return failed(refusal("the capture has no valid date"));
	return { state: "done", snapshot: snapshotOf(page, time, original), outlinks: reply.outlinks };
}

/** Refusals arrive with HTTP 200, so only the body tells. `undefined` when it tells nothing. */
export function readJobReply(page: string, body: unknown, now: number): Progress | undefined {
	const { success, output: reply } = v.safeParse(JobReply, body);
	if (!success) return undefined;
	const message = reply.message ?? "";
	const failure = (): Progress => failed(refusal(message, reply.status_ext ?? ""));
	if (reply.status === "error") return failure();
	if (reply.status === "success" || reply.timestamp) return finished(page, reply);
	const age = repeatAge(message);
	// The earlier job can be asked about, unless it is too old to be remembered.
	if (age !== undefined && (!reply.job_id || age > HOUR))
		return { state: "repeat", madeAt: now - age };
	if (reply.job_id || reply.status === "pending") {
		const job = reply.job_id ?? undefined;
		// `The capture will start in ~1 hour, 5 minutes because…` or `Your capture will begin in 30s.`
		const [, wait] = /capture will (?:start|begin)(.{0,60})/i.exec(message) ?? [];
		if (wait === undefined) return { state: "pending", job };
		const startsAt = now + Math.min(durationIn(wait), LONGEST_QUEUE);
		return { state: "pending", job, remark: quoteService(message), startsAt };
	}
	return message === "" ? undefined : failure();
}
