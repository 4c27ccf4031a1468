import { DAY, MINUTE } from "../../common/time";
import type { Call } from "../../network/call";
import type { Lane } from "../../network/lane";
import { textOf } from "../../network/replies";
import type { Service } from "../../network/service";
import { ServiceError } from "../../network/service-error";
import { deadEnd } from "../../pages/landing";
import type { HttpResponse } from "../../ports";
import type { Progress } from "../provider";
import { isGoodStatus, KEYS_PAGE, ORIGIN } from "./addresses";
import { readMemento, throwIfExcluded } from "./memento";
import { errorPageRefusal, knownRefusal, refusal } from "./refusals";

/** The route works only at times. After this many faults in a row, it is shut for now. */
const FAULTS_TO_BELIEVE = 5;
const SHUT = `The Wayback Machine is not taking captures without keys. Get free keys at ${KEYS_PAGE}`;
const NOT_SHOWN_YET: Progress = { state: "pending", remark: "Waiting for the capture to show" };

/** Captures without keys: `GET /save/<url>` answers with the capture itself once it is made. */
export class AnonymousSave {
	readonly lane: Lane;
	private faults = 0;

	constructor(private readonly service: Service) {
		this.lane = service.lane("anonymous save", 1, { requests: 3, burst: true });
	}

	async submit(page: string, call: Call): Promise<Progress> {
		try {
			const request = {
				url: `${ORIGIN}/save/${page}`,
				timeout: 2 * MINUTE,
				enoughBytes: 200_000,
				explains: (response: HttpResponse) => knownRefusal(textOf(response)) !== undefined,
			};
			const progress = this.read(page, await this.service.send(this.lane, request, call));
			this.faults = 0;
			return progress;
		} catch (error) {
			const isFault = error instanceof ServiceError && ["busy", "transient"].includes(error.kind);
			if (!isFault || ++this.faults < FAULTS_TO_BELIEVE) throw error;
			this.faults = 0;
			throw new ServiceError("halted", SHUT);
		}
	}

	private read(page: string, response: HttpResponse): Progress {
		const memento = readMemento(page, response);
		// A new capture may not show yet, and then an old one is served in its place, or none.
		const isStale = memento && memento.snapshot.time < this.service.network.clock.now() - DAY;
		if (isStale) return NOT_SHOWN_YET;
		if (memento?.isGood) return { state: "served", snapshot: memento.snapshot };
		const failed = (error: ServiceError): Progress => ({ state: "failed", error });
		if (memento) {
			return failed(isGoodStatus(memento.status) ? deadEnd() : errorPageRefusal(memento.status));
		}
		throwIfExcluded(response);
		const fault = response.headers["x-archive-wayback-runtime-error"];
		const known = knownRefusal(`${fault ?? ""} ${textOf(response)}`);
		if (known) return failed(known);
		if (fault !== undefined) return failed(refusal(fault));
		if (response.status === 509) return failed(refusal("", "user-session-limit"));
		if (response.status === 404) return NOT_SHOWN_YET;
		throw this.service.unexpected(response);
	}
}
