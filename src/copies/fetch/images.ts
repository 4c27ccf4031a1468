import type { Parents, Root } from "hast";
import { throwIfAborted } from "../../common/time";
import type { Call } from "../../network/call";
import { retrying } from "../../network/retry";
import { ignoreRefusal, ServiceError } from "../../network/service-error";
import { imageExtension } from "../../pages/file-types";
import { isPixel } from "../../pages/image-size";
import { parseWebUrl } from "../../pages/web-url";
import type { Clock, HttpResponse } from "../../ports";
import type { CopyLimits } from "../limits";
import { TooLarge } from "./download";
import { ACCEPT_IMAGE, Forbidden, type LiveSite } from "./live-site";
import { type Load, throwUnlessPage } from "./whole-page";

interface Image {
	bytes: Uint8Array;
	extension: string;
}

/** Stands for an image that shows nothing, in place of its path. */
const PIXEL = "";
const ATTEMPTS = 2;
/** After this many images of one page could not be had from a host, its others are not asked for. */
const FAILURES_PER_HOST = 2;

/** `data:image/png;base64,…`, or percent-encoded without `;base64`. */
function dataIn(address: string): Uint8Array | undefined {
	const comma = address.indexOf(",");
	const data = address
		.slice(comma + 1)
		.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
	try {
		const text = /;\s*base64\s*$/i.test(address.slice(0, comma)) ? atob(data) : data;
		return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
	} catch {
		return undefined;
	}
}

function imageIn(bytes: Uint8Array | undefined): Image | undefined {
	const extension = bytes && imageExtension(bytes);
	return bytes && extension ? { bytes, extension } : undefined;
}

function imageInReply(url: string, reply: HttpResponse): Image {
	const image = imageIn(reply.body);
	const headers = image ? { ...reply.headers, "content-type": "image/*" } : reply.headers;
	throwUnlessPage(url, { ...reply, headers });
	if (!image) throw new ServiceError("refused", "It is not an image.");
	return image;
}

function removeImages(parent: Parents, addresses: Set<unknown>): void {
	parent.children = parent.children.filter((child) => {
		if (child.type !== "element") return true;
		removeImages(child, addresses);
		return child.tagName !== "img" || !addresses.has(child.properties.src);
	});
}

/** Fetches and saves the images of a run's pages. One that many pages show is fetched once. */
export class Images {
	/** The paths of those that are saved, by address. */
	private readonly saved = new Map<string, string>();

	constructor(
		private readonly live: LiveSite,
		private readonly limits: CopyLimits,
		private readonly clock: Clock,
		private readonly store: (image: Image) => Promise<string>,
	) {}

	/**
	 * Gives the vault paths of the images that could be saved, and takes tracking pixels out of the
	 * content. Only being offline or being stopped rejects, since a copy is never made again.
	 */
	async save(
		content: Root,
		addresses: string[],
		call: Call,
		fromArchive?: Load,
	): Promise<Map<string, string>> {
		const paths = new Map<string, string>();
		const pixels = new Set<string>();
		const failures = new Map<string, number>();
		for (const address of addresses.slice(0, this.limits.images)) {
			throwIfAborted(call.signal);
			const path = /^data:/i.test(address)
				? await this.keep(imageIn(dataIn(address)))
				: (this.saved.get(address) ?? (await this.fetch(address, failures, call, fromArchive)));
			if (path === PIXEL) pixels.add(address);
			else if (path !== undefined) paths.set(address, path);
		}
		if (pixels.size > 0) removeImages(content, pixels);
		return paths;
	}

	private async keep(image: Image | undefined): Promise<string | undefined> {
		if (!image || image.bytes.length > this.limits.imageBytes) return undefined;
		return isPixel(image.bytes, image.extension) ? PIXEL : this.store(image);
	}

	private async fetch(
		url: string,
		failures: Map<string, number>,
		call: Call,
		fromArchive?: Load,
	): Promise<string | undefined> {
		const host = parseWebUrl(url)?.host ?? "";
		const failed = failures.get(host) ?? 0;
		let image: Image | undefined;
		try {
			if (failed < FAILURES_PER_HOST) image = await this.fromSite(url, call);
		} catch (error) {
			ignoreRefusal(error);
			if (error instanceof Forbidden || error instanceof TooLarge) return undefined;
			if (error instanceof ServiceError && error.retryCanHelp) failures.set(host, failed + 1);
		}
		image ??= await fromArchive?.(url)
			.then((reply) => imageIn(reply.body))
			.catch(ignoreRefusal);
		const path = await this.keep(image);
		if (path !== undefined) this.saved.set(url, path);
		return path;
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
