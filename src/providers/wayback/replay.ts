import type { Call } from "../../network/call";
import type { Lane } from "../../network/lane";
import { textOf } from "../../network/replies";
import type { Service } from "../../network/service";
import { ignoreRefusal } from "../../network/service-error";
import { looksLikeFile } from "../../pages/landing";
import { contentOf } from "../content";
import type { Content, ReplayFlag, Snapshot } from "../provider";
import { replayAddress, withFlag } from "./addresses";
import { type Memento, readMemento, throwIfExcluded } from "./memento";

const ENOUGH_BYTES = 64 * 1024;

/** `unsure` is a 404 that may also have come from a capture that redirects to a page with none. */
export type Replayed = Memento | "none" | "unsure";

/** The address that serves captures. */
export class Replay {
	readonly lane: Lane;

	constructor(private readonly service: Service) {
		// 600 a minute are allowed, and a look-up is two: the redirect and the capture it leads to.
		this.lane = service.lane("replay", 8, { requests: 240 });
	}

	/** The capture nearest that time, in either direction. */
	async nearest(page: string, time: number, call: Call): Promise<Replayed> {
		const url = replayAddress(time, page, "id_");
		// A page's start shows whether it is an error page. Of a file, which may be huge, the headers are enough.
		const headers = looksLikeFile(page) ? { Range: "bytes=0-0" } : undefined;
		const response = await this.service.send(
			this.lane,
			{ url, headers, enoughBytes: ENOUGH_BYTES },
			call,
		);
		const memento = readMemento(page, response);
		// A stored redirect took two requests more.
		if (memento && !memento.isOwn) this.lane.skipTurn();
		if (memento) return memento;
		throwIfExcluded(response);
		if (response.status !== 404) throw this.service.unexpected(response);
		return response.finalUrl === url ? "none" : "unsure";
	}

	/** False only when the archive shows this very capture and it is no good. A fresh one may not show yet. */
	async mayBeGood({ page, time }: Snapshot, call: Call): Promise<boolean> {
		const served = looksLikeFile(page)
			? undefined
			: await this.nearest(page, time, call).catch(ignoreRefusal);
		return typeof served !== "object" || served.snapshot.time !== time || served.isGood;
	}

	async download(snapshot: Snapshot, flag: ReplayFlag, call: Call): Promise<Content> {
		const response = await this.service.send(
			this.lane,
			{ url: withFlag(snapshot, `${flag}_`) },
			call,
		);
		if (!("memento-datetime" in response.headers)) {
			// Its own pages come with status 200 too.
			throwIfExcluded(response);
			if (textOf(response).includes("Temporarily Offline")) throw this.service.unexpected(response);
		}
		return contentOf(this.service, response);
	}
}
