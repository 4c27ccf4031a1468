import { HOUR } from "../../common/time";
import type { Call } from "../../network/call";
import { expectedSize, needsKnownSize } from "../../network/download-size";
import type { Lane } from "../../network/lane";
import { isCapture, textOf } from "../../network/replies";
import type { Service } from "../../network/service";
import { ignoreRefusal, NoAnswer, ServiceError } from "../../network/service-error";
import { isHtml } from "../../pages/body/html";
import type { Reply } from "../../pages/judge";
import { looksLikeFile } from "../../pages/landing";
import { firstBytes, START_BYTES, startReply } from "../../pages/page-start";
import type { HttpResponse } from "../../ports";
import { contentOf } from "../content";
import type { Content, ReplayFlag, Snapshot } from "../provider";
import { originalOf, replayAddress, snapshotOf, withFlag } from "./addresses";
import type { Cdx } from "./cdx";
import { isHeadRefused, type Memento, readMemento, throwIfExcluded } from "./memento";

/** The index counts packed bytes, and some files pack very well, so only this share of the limit is used. */
const SAFE_SHARE = 0.25;

/** `unsure` is a 404 that may also have come from a capture that redirects to a page with none. */
export type Replayed = Memento | "none" | "unsure";

/** The address that serves captures. */
export class Replay {
	readonly lane: Lane;
	/** For the body of a capture whose headers were asked for first. */
	private readonly bodyLane: Lane;
	/** When a page's download timed out. It may still be running, so it is not asked for again soon. */
	private readonly timedOut = new Map<string, number>();
	private canAskHead = true;

	constructor(
		private readonly service: Service,
		private readonly cdx: Cdx,
	) {
		// Clients are asked to stay at 480 a minute. A look-up is two: the redirect and the capture
		// that it leads to. Where the headers are asked for first, the body is a third.
		const requests = this.canStopDownloads ? 240 : 160;
		this.lane = service.lane("replay", 8, { requests });
		this.bodyLane = service.lane("replay body", 4, { requests });
	}

	private get canStopDownloads(): boolean {
		return this.service.network.http.largestSafeBody === undefined;
	}

	/** The capture nearest that time, in either direction. One from before `notBefore` may be turned down unread. */
	async nearest(page: string, time: number, call: Call, notBefore = -Infinity): Promise<Replayed> {
		const url = replayAddress(time, page, "id_");
		const served =
			(await this.byHeaders(page, url, call, notBefore)) ??
			(needsKnownSize(this.service.network.http)
				? await this.byIndex(page, time, call)
				: await this.byStart(page, url, call));
		// A stored redirect took two requests more, which Obsidian does not report.
		if (!this.canStopDownloads && typeof served === "object" && !served.isOwn) this.lane.skipTurn();
		return served;
	}

	/** Objects only when the archive shows this very capture and it is no good. A fresh one may not show yet. */
	async mayBeGood(snapshot: Snapshot, call: Call): Promise<true | ServiceError> {
		const { time } = snapshot;
		const served = await this.nearest(originalOf(snapshot), time, call).catch(ignoreRefusal);
		return typeof served === "object" && served.snapshot.time === time
			? (served.flaw ?? true)
			: true;
	}

	async peek(
		page: string,
		time: number,
		call: Call,
	): Promise<(Reply & { time: number }) | undefined> {
		const served = await this.nearest(page, time, call);
		if (typeof served !== "object" || !served.reply) return undefined;
		return { ...served.reply, time: served.snapshot.time };
	}

	async download(snapshot: Snapshot, flag: ReplayFlag, call: Call): Promise<Content> {
		const response = await this.service.send(
			this.lane,
			{ url: withFlag(snapshot, `${flag}_`) },
			call,
		);
		if (!isCapture(response)) {
			// Its own pages come with status 200 too.
			throwIfExcluded(response);
			if (textOf(response).includes("Temporarily Offline")) throw this.service.unexpected(response);
		}
		return contentOf(this.service, response);
	}

	/** Asks for the capture itself, and for no more than its start. */
	private async byStart(page: string, url: string, call: Call): Promise<Replayed> {
		const isBounded = !this.canStopDownloads || looksLikeFile(page);
		let reply = await this.get(this.lane, page, url, isBounded, call);
		// A 206 may not say which capture it is from.
		if (reply.status === 206 && !isCapture(reply)) {
			const size = Number(reply.headers["content-range"]?.split("/")[1]);
			if (!this.canStopDownloads && !this.isSafe(size)) throw this.service.unexpected(reply);
			reply = await this.get(this.lane, page, url, false, call);
		}
		const memento = readMemento(page, reply);
		if (memento) return memento;
		throwIfExcluded(reply);
		if (reply.status !== 404) throw this.service.unexpected(reply);
		return reply.finalUrl === url ? "none" : "unsure";
	}

	/** For a host that cannot stop a download. `undefined` when the headers do not settle it. */
	private async byHeaders(
		page: string,
		url: string,
		call: Call,
		notBefore: number,
	): Promise<Replayed | undefined> {
		if (this.canStopDownloads || !this.canAskHead) return undefined;
		const head = await this.service.send(this.lane, { url, method: "HEAD" }, call);
		const memento = readMemento(page, { ...head, isPartial: true });
		if (!memento) {
			throwIfExcluded(head);
			if (isHeadRefused(head)) this.canAskHead = false;
			else if (head.status >= 500) throw this.service.unexpected(head);
			return head.status === 404 ? "unsure" : undefined;
		}
		if (memento.flaw) return memento;
		if (memento.snapshot.time < notBefore)
			return { ...memento, flaw: new ServiceError("none", "Its snapshot is old.") };
		const size = await this.sizeOf(memento.snapshot, head, call);
		// What is large is no error page, and of a file the headers tell enough.
		if (size !== undefined && (!isHtml(head) || !this.isSafe(size))) return memento;
		if (!isHtml(head) && head.headers["content-length"] !== "0") return memento;
		const { status, headers } = head;
		const body = await this.bodyOf(memento.snapshot, size === undefined, call);
		const isPartial = body.isPartial === true || body.status === 206;
		return readMemento(page, { status, headers, body: body.body, isPartial });
	}

	/** For a phone whose HEAD requests tell nothing. The index gives each capture's type and size. */
	private async byIndex(page: string, time: number, call: Call): Promise<Replayed> {
		const row = await this.cdx.closest(page, time, call);
		if (!row) return "none";
		const snapshot = snapshotOf(page, row.time, row.page);
		const isPage = String(row.meta?.mime).includes("html");
		if (!isPage || !this.isSafe(expectedSize(undefined, Number(row.meta?.length))))
			return { snapshot, isOwn: true, isFirst: false };
		return readMemento(page, await this.bodyOf(snapshot, false, call)) ?? "unsure";
	}

	/** `undefined` means that the host may ask for the body's start without knowing its size. */
	private async sizeOf(
		snapshot: Snapshot,
		head: HttpResponse,
		call: Call,
	): Promise<number | undefined> {
		const size = expectedSize(head);
		if (size !== undefined || !isHtml(head) || !needsKnownSize(this.service.network.http))
			return size;
		if (head.headers["content-length"] === "0") return 0;
		// An unchanged page is listed without its size, which the nearest full capture then stands for.
		const row = await this.cdx.closest(originalOf(snapshot), snapshot.time, call);
		return expectedSize(undefined, Number(row?.meta?.length)) ?? Infinity;
	}

	private isSafe(size = Infinity): boolean {
		return size <= (this.service.network.http.largestSafeBody ?? Infinity) * SAFE_SHARE;
	}

	private async bodyOf(snapshot: Snapshot, isBounded: boolean, call: Call): Promise<Reply> {
		const url = withFlag(snapshot, "id_");
		const reply = await this.get(this.bodyLane, snapshot.page, url, isBounded, call);
		if (reply.status === 206 || isCapture(reply)) return reply;
		throw this.service.unexpected(reply);
	}

	private async get(
		lane: Lane,
		page: string,
		url: string,
		isBounded: boolean,
		call: Call,
	): Promise<Reply> {
		const { clock } = this.service.network;
		const tooSlow = (): ServiceError =>
			new ServiceError("another-day", "The Wayback Machine took too long to send its capture.");
		if (clock.now() < (this.timedOut.get(page) ?? -Infinity) + HOUR) throw tooSlow();
		const headers = isBounded ? firstBytes(START_BYTES) : undefined;
		try {
			const reply = await this.service.send(lane, { url, headers, enoughBytes: START_BYTES }, call);
			return startReply(reply, START_BYTES);
		} catch (error) {
			if (this.canStopDownloads || !(error instanceof NoAnswer)) throw error;
			this.timedOut.set(page, clock.now());
			throw tooSlow();
		}
	}
}
