import { mediaType, type Capture } from "../archives/capture-store";
import { isWebUrl, urlKey } from "../archives/url-key";
import type { Incoming } from "../network/exchange";
import { toIsoSeconds } from "../time/timestamps";

/** A Perma link. It exists from its creation, whatever becomes of its capture. */
export interface PermaLink {
	guid: string;
	capture: Capture;
	title: string;
	isOwn: boolean;
	isPrivate: boolean;
	finishesAt: number;
	fails: boolean;
	isUpload: boolean;
}

const STATES = {
	running: { job: "in_progress", capture: "pending" },
	failed: { job: "failed", capture: "failed" },
	done: { job: "completed", capture: "success" },
};

export function stateOf({ finishesAt, fails }: PermaLink, now: number) {
	if (now < finishesAt) return STATES.running;
	return fails ? STATES.failed : STATES.done;
}

export function describeLink(link: PermaLink, now: number, forOwner: boolean): object {
	const { guid, capture, title } = link;
	const status = stateOf(link, now).capture;
	const isStored = status === "success";
	const primary = { role: "primary", status, url: capture.url, record_type: "response" };
	return {
		guid,
		creation_timestamp: toIsoSeconds(capture.time),
		url: capture.url,
		title,
		description: null,
		warc_size: isStored ? Buffer.byteLength(capture.body) : null,
		warc_download_url: isStored ? `https://api.perma.cc/v1/archives/${guid}/download` : null,
		captures: [{ ...primary, content_type: mediaType(capture), user_upload: link.isUpload }],
		queue_time: null,
		capture_time: null,
		...(forOwner && { notes: "", is_private: link.isPrivate, user_deleted: false }),
	};
}

export function describeJob(link: PermaLink, now: number): object {
	const status = stateOf(link, now).job;
	return {
		guid: link.guid,
		status,
		message: status === "failed" ? "The page could not be captured." : null,
		submitted_url: link.capture.url,
		attempt: 1,
		queue_position: 0,
		capture_start_time: toIsoSeconds(link.capture.time),
		capture_end_time: status === "in_progress" ? null : toIsoSeconds(link.finishesAt),
		title: link.title,
		user_deleted: false,
	};
}

/** There is no total, and `next` is never null: only an empty page shows the end. */
export function pageOf(objects: object[], address: URL, mostPerPage: number): object {
	const limit = Math.min(Number(address.searchParams.get("limit")) || 300, mostPerPage);
	const offset = Number(address.searchParams.get("offset"));
	const at = (start: number) => {
		const other = new URL(address);
		other.searchParams.set("limit", String(limit));
		other.searchParams.set("offset", String(start));
		return other.href;
	};
	const previous = offset > 0 ? at(Math.max(0, offset - limit)) : null;
	return {
		meta: { limit, next: at(offset + limit), offset, previous },
		objects: objects.slice(offset, offset + limit),
	};
}

export interface Fields {
	url?: string;
	title?: string;
	is_private?: boolean;
	folder?: number;
}

export function readFields({ headers, body = "" }: Incoming): Fields {
	try {
		return headers["content-type"]?.startsWith("application/json") ? { ...JSON.parse(body) } : {};
	} catch {
		return {};
	}
}

/** A `url` that cannot be parsed is ignored, so every link matches it. */
export function matches({ capture, title }: PermaLink, query: URLSearchParams): boolean {
	const url = query.get("url") ?? "";
	return (
		(!isWebUrl(url) || urlKey(url) === capture.key) &&
		`${capture.url} ${title}`.includes(query.get("q") ?? "") &&
		!(capture.time < Date.parse(query.get("min_date") ?? "")) &&
		!(capture.time > Date.parse(query.get("max_date") ?? ""))
	);
}
