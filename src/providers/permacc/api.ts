import * as v from "valibot";
import { parseJson } from "../../common/json";
import type { Call } from "../../network/call";
import type { Lane } from "../../network/lane";
import { textOf } from "../../network/replies";
import type { Service, ServiceRequest } from "../../network/service";
import { ServiceError } from "../../network/service-error";
import { samePage } from "../../pages/same-page";
import type { HttpResponse } from "../../ports";
import { withQuery } from "../index-rows";
import type { Keys, Snapshot } from "../provider";

const API = "https://api.perma.cc/v1";
const MOST_PAGES = 50;

export const PermaLink = v.object({
	guid: v.pipe(v.string(), v.regex(/^[\w-]+$/)),
	creation_timestamp: v.pipe(v.string(), v.transform(Date.parse), v.number()),
	url: v.string(),
	title: v.nullish(v.string()),
	is_private: v.nullish(v.boolean()),
	user_deleted: v.nullish(v.boolean()),
	captures: v.optional(
		v.array(
			v.object({ role: v.string(), status: v.string(), user_upload: v.nullish(v.boolean()) }),
		),
		[],
	),
});
export type PermaLink = v.InferOutput<typeof PermaLink>;

const Page = v.object({ objects: v.array(PermaLink) });

/** `success`, `pending` or `failed`. */
export function stateOf({ captures }: PermaLink): string {
	return captures.find(({ role }) => role === "primary")?.status ?? "failed";
}

/** A file that somebody uploaded in the page's place may be anything. */
export function isUpload({ captures }: PermaLink): boolean {
	return captures.some(({ user_upload }) => user_upload);
}

export function snapshotOf(
	{ guid, url, creation_timestamp: time, title }: PermaLink,
	page = url,
): Snapshot {
	return {
		provider: "permacc",
		page,
		time,
		address: `https://perma.cc/${guid}`,
		meta: { guid, ...(title ? { title } : {}) },
	};
}

/** Perma.cc's API. The key leaves through here and nowhere else. */
export class PermaApi {
	readonly lane: Lane;

	constructor(
		private readonly service: Service,
		private readonly keys: () => Keys,
	) {
		this.lane = service.lane("request", 2, { requests: 60 });
	}

	get hasKey(): boolean {
		return Boolean(this.keys().perma?.trim());
	}

	async send(
		path: string,
		request: Omit<ServiceRequest, "url">,
		call: Call,
		lane = this.lane,
	): Promise<HttpResponse> {
		const key = this.keys().perma?.trim() ?? "";
		const isPublic = path.startsWith("/public/");
		if (!isPublic && !/^[!-~]+$/.test(key))
			throw new ServiceError("halted", "Capturing at Perma.cc needs a key.");
		const headers = { ...request.headers, ...(isPublic ? {} : { Authorization: `ApiKey ${key}` }) };
		const response = await this.service.send(lane, { ...request, url: API + path, headers }, call);
		if (response.status === 401 && !isPublic)
			throw new ServiceError("halted", "Perma.cc refused your key.");
		return response;
	}

	async get<T>(path: string, schema: v.GenericSchema<unknown, T>, call: Call): Promise<T> {
		const response = await this.send(path, {}, call);
		const reply = response.status === 200 ? parseJson(schema, textOf(response)) : undefined;
		if (reply === undefined) throw this.service.unexpected(response);
		return reply;
	}

	/** Newest first. There is no total and always a next page, so only an empty one is the end. */
	async links(whose: "own" | "public", url: string, call: Call): Promise<PermaLink[]> {
		const links: PermaLink[] = [];
		for (let page = 0, offset = 0; page < MOST_PAGES; page++) {
			const path = withQuery(whose === "own" ? "/archives/" : "/public/archives/", {
				url,
				limit: "300",
				offset: String(offset),
			});
			const { objects } = await this.get(path, Page, call);
			// A URL that it cannot parse is ignored, and everyone's links come back.
			const matching = objects.filter((link) => samePage(link.url, url));
			if (matching.length === 0) break;
			links.push(...matching.filter((link) => !link.user_deleted && !isUpload(link)));
			offset += objects.length;
		}
		return links;
	}
}
