import { loadSnapshot } from "../../../copies/fetch/archived";
import { TooLarge } from "../../../copies/fetch/download";
import { limitsFor } from "../../../copies/limits";
import type { Call } from "../../../network/call";
import { RedirectLoop, ServiceError, UnreadableReply } from "../../../network/service-error";
import { decodeText } from "../../../pages/body/charset";
import { isHtml, visibleText } from "../../../pages/body/html";
import { judgeReply, type Reply } from "../../../pages/judge";
import { parseWebUrl, siteOf } from "../../../pages/web-url";
import type { Provider, Snapshot } from "../../../providers/provider";

/** What one capture shows. `unknown` stands for a wall, a server's error, or a capture that cannot be read. */
export interface Sighting {
	state: "page" | "elsewhere" | "gone" | "parked" | "unknown";
	/** Empty for a file. */
	text: string;
}

const UNKNOWN: Sighting = { state: "unknown", text: "" };
const GONE: Sighting = { state: "gone", text: "" };

function siteAt(url: string): string | undefined {
	const parsed = parseWebUrl(url);
	return parsed && siteOf(parsed);
}

function sightingOf(page: string, reply: Reply): Sighting {
	const { kind, cause } = judgeReply(page, reply);
	if (kind === "gone") return cause === "parked" ? { state: "parked", text: "" } : GONE;
	if (kind !== "page" && kind !== "cut") return UNKNOWN;
	const state = siteAt(reply.finalUrl ?? page) === siteAt(page) ? "page" : "elsewhere";
	return { state, text: isHtml(reply) ? visibleText(decodeText(reply)) : "" };
}

/** A capture that can never be read tells nothing. A passing fault is thrown, so that the rescue is tried again. */
export function ignoreUnreadable(error: unknown): undefined {
	const isLasting =
		error instanceof TooLarge ||
		error instanceof RedirectLoop ||
		error instanceof UnreadableReply ||
		(error instanceof ServiceError && ["none", "refused", "unsupported"].includes(error.kind));
	if (isLasting) return undefined;
	throw error;
}

/** Reads one page's captures at one archive. */
export class CaptureReader {
	constructor(
		private readonly provider: Provider,
		private readonly page: string,
		private readonly call: Call,
	) {}

	/** `undefined` when the archive has no cheap way to it. */
	async first(): Promise<(Sighting & { time: number }) | undefined> {
		const reply = await this.provider.peek?.(this.page, 0, this.call).catch(ignoreUnreadable);
		return reply && { ...sightingOf(this.page, reply), time: reply.time };
	}

	/** Reads as little as the archive allows: the index's status, or else the capture's start. */
	async start(snapshot: Snapshot): Promise<Sighting> {
		const status = Number(snapshot.meta?.status);
		if (status >= 400) return status === 404 || status === 410 ? GONE : UNKNOWN;
		if (!this.provider.peek) return this.whole(snapshot);
		const reply = await this.provider
			.peek(this.page, snapshot.time, this.call)
			.catch(ignoreUnreadable);
		if (!reply) return status >= 300 ? GONE : UNKNOWN;
		return sightingOf(this.page, reply);
	}

	async whole(snapshot: Snapshot): Promise<Sighting> {
		const { provider, page, call } = this;
		const { pageBytes } = limitsFor(provider.service.network.http);
		const reply = await loadSnapshot(provider, snapshot, pageBytes, { ...call, attempts: 1 }).catch(
			ignoreUnreadable,
		);
		return reply ? sightingOf(page, { ...reply, finalUrl: page }) : UNKNOWN;
	}
}
