import type { World } from "../archives/archive";
import { SlidingMinute } from "../archives/sliding-minute";
import type { Incoming } from "../network/exchange";
import { HOUR, MINUTE, SECOND } from "../time/timestamps";
import type { WaybackLimits } from "./context";

type LaneName = Extract<keyof WaybackLimits, `${string}PerMinute`>;

/** A client that leaves a lane alone for this long has heeded the 429. */
const HEEDING_PAUSE = 30 * SECOND;

class Lane {
	readonly minute = new SlidingMinute();
	lastRequest = -Infinity;
	lastRefusal = -Infinity;
	ignoringSince?: number;
}

/** The limits per minute, and the firewall that shuts out a client who ignores them. */
export class Gate {
	private readonly lanes: Partial<Record<LaneName, Lane>> = {};
	private blockedUntil = -Infinity;
	private nextBlock = HOUR;

	constructor(
		private readonly world: World,
		private readonly limits: WaybackLimits,
	) {}

	get isBlocking(): boolean {
		return this.world.clock.now() < this.blockedUntil;
	}

	admit(name: LaneName, request: Incoming): boolean {
		const now = this.world.clock.now();
		const lane = (this.lanes[name] ??= new Lane());
		if (now - lane.lastRequest >= HEEDING_PAUSE || now - lane.lastRefusal >= MINUTE) {
			lane.ignoringSince = undefined;
		}
		lane.lastRequest = now;
		if (lane.minute.admit(now, this.limits[name])) return true;

		this.world.report("rate-limit", request, `${name} is ${this.limits[name]}`);
		lane.lastRefusal = now;
		lane.ignoringSince ??= now;
		if (now - lane.ignoringSince > MINUTE) {
			this.world.report("firewall", request, `blocked for ${this.nextBlock / HOUR} h`);
			this.blockedUntil = now + this.nextBlock;
			this.nextBlock *= 2;
		}
		return false;
	}
}
