import type { Element } from "hast";
import { bytewiseDecoded } from "../../common/percent";
import { throwIfAborted } from "../../common/time";
import type { Call } from "../../network/call";
import { retrying } from "../../network/retry";
import { ignoreRefusal, isRefusal, ServiceError } from "../../network/service-error";
import { imageExtension } from "../../pages/body/file-types";
import { isPixel } from "../../pages/body/image-size";
import { parseWebUrl } from "../../pages/web-url";
import type { Clock, HttpResponse } from "../../ports";
import type { CopyLimits } from "../limits";
import { attribute, findAll, isTag, rewrite } from "../tree";
import { TooLarge } from "./download";
import { ACCEPT_IMAGE, Forbidden, type LiveSite } from "./live-site";
import { type Load, throwUnlessPage } from "./whole-page";

interface Image {
	bytes: Uint8Array;
	extension: string;
}

const ATTEMPTS = 2;
/** After this many images of one page could not be had from a host, its others are not asked for. */
const FAILURES_PER_HOST = 2;

const isInline = (address: string): boolean => /^data:/i.test(address);

/** `data:image/png;base64,…`, or percent-encoded without `;base64`. */
function dataIn(address: string): Uint8Array | undefined {
	const comma = address.indexOf(",");
	const data = bytewiseDecoded(address.slice(comma + 1));
	try {
		const text = /;\s*base64\s*$/i.test(address.slice(0, comma)) ? atob(data) : data;
		return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
	} catch {
		return undefined;
	}
}

function imageIn(bytes: Uint8Array): Image | undefined {
	const extension = imageExtension(bytes);
	return extension ? { bytes, extension } : undefined;
}

function imageInReply(url: string, reply: HttpResponse): Image {
	const image = imageIn(reply.body);
	const headers = image ? { ...reply.headers, "content-type": "image/*" } : reply.headers;
	throwUnlessPage(url, { ...reply, headers });
	if (!image) throw new ServiceError("refused", "It is not an image.");
	return image;
}

/** Fetches and saves the images of a run's pages. One that many pages show is fetched once. */
export class Images {
	/** The paths of those that are saved, by address. */
	private readonly saved = new Map<string, string>();
	private readonly pixels = new Set<string>();

	constructor(
		private readonly live: LiveSite,
		private readonly limits: CopyLimits,
		private readonly clock: Clock,
		private readonly store: (image: Image) => Promise<string>,
	) {}

	/**
	 * Gives the vault paths of the images that could be saved, and takes tracking pixels out of the
	 * content. `addresses` are those on the web. Only being offline or being stopped rejects, since a copy is never made again.
	 */
	async save(
		content: Element,
		addresses: string[],
		call: Call,
		fromArchive?: Load,
	): Promise<Map<string, string>> {
		const sources = findAll(content, (node) => isTag(node, "img")).map(
			({ properties }) => properties,
		);
		const inline = sources.flatMap(({ src }) =>
			typeof src === "string" && isInline(src) ? src : [],
		);
		// A pixel that the page describes stays, so that the description is not lost.
		const described = new Set(sources.flatMap(({ src, alt }) => (alt ? [src] : [])));
		const paths = new Map<string, string>();
		const dropped = new Set<string>();
		const failures = new Map<string, number>();
		for (const address of [...new Set([...addresses, ...inline])].slice(0, this.limits.images)) {
			throwIfAborted(call.signal);
			const isKnown =
				this.saved.has(address) || (this.pixels.has(address) && !described.has(address));
			const image = isKnown ? undefined : await this.fetch(address, failures, call, fromArchive);
			const isBlank = image ? isPixel(image.bytes, image.extension) : this.pixels.has(address);
			if (isBlank && !isInline(address)) this.pixels.add(address);
			if (isBlank && !described.has(address)) {
				dropped.add(address);
				continue;
			}
			const path = image ? await this.store(image) : this.saved.get(address);
			if (path === undefined) continue;
			paths.set(address, path);
			if (!isInline(address)) this.saved.set(address, path);
		}
		if (dropped.size > 0)
			rewrite(content, (node) =>
				isTag(node, "img") && dropped.has(attribute(node, "src")) ? [] : undefined,
			);
		return paths;
	}

	private async fetch(
		url: string,
		failures: Map<string, number>,
		call: Call,
		fromArchive?: Load,
	): Promise<Image | undefined> {
		if (isInline(url)) {
			const bytes = dataIn(url);
			return bytes && bytes.length <= this.limits.imageBytes ? imageIn(bytes) : undefined;
		}
		const host = parseWebUrl(url)?.host ?? "";
		const failed = failures.get(host) ?? 0;
		try {
			if (failed < FAILURES_PER_HOST) return await this.fromSite(url, call);
		} catch (error) {
			if (!isRefusal(error)) throw error;
			if (error instanceof Forbidden || error instanceof TooLarge) return undefined;
			if (error.retryCanHelp) failures.set(host, failed + 1);
		}
		return fromArchive?.(url).then((reply) => imageIn(reply.body), ignoreRefusal);
	}

	private fromSite(url: string, call: Call): Promise<Image> {
		const { imageBytes } = this.limits;
		const limits = { pageBytes: imageBytes, fileBytes: imageBytes };
		const attempts = Math.min(call.attempts, ATTEMPTS);
		return retrying(this.clock, { ...call, attempts }, async (next) =>
			imageInReply(url, await this.live.load(url, ACCEPT_IMAGE, limits, next)),
		);
	}
}
