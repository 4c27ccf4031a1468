import type { Call } from "../network/call";
import type { Lane } from "../network/lane";
import { mementoTime } from "../network/replies";
import type { Service } from "../network/service";
import { ignoreRefusal } from "../network/service-error";
import { parseArchiveAddress } from "../pages/archive-address";
import { judgeReply } from "../pages/judge";
import { readStart, START_BYTES } from "../pages/page-start";
import type { Provider, Snapshot } from "./provider";
import { pickSnapshot, wholeListOf } from "./search";

const MOST_CAPTURES_READ = 4;

/** `find` for an archive that lists its captures and replays their original bytes at `rawAddress`. */
export function findByReplaying(
	service: Service,
	lane: Lane,
	list: NonNullable<Provider["list"]>,
	rawAddress: (snapshot: Snapshot) => string,
): NonNullable<Provider["find"]> {
	/** A capture that cannot be read keeps the benefit of the doubt, as the index vouches for it. */
	const isBad = async (snapshot: Snapshot, call: Call): Promise<boolean> => {
		const reply = await readStart(
			(request) => service.send(lane, { ...request, once: true }, call),
			{ url: rawAddress(snapshot) },
			START_BYTES,
			service.network.http.largestSafeBody,
		).catch(ignoreRefusal);
		if (!reply || mementoTime(reply) === undefined) return false;
		const finalUrl = parseArchiveAddress(reply.finalUrl ?? "")?.page;
		return judgeReply(snapshot.page, { ...reply, finalUrl }).kind !== "page";
	};

	return async (page, search, call) => {
		let left = (await list(wholeListOf(page, search), call)).snapshots;
		for (let read = 0; read < MOST_CAPTURES_READ; read++) {
			const best = pickSnapshot(left, search);
			if (!best || !(await isBad(best, call))) return best;
			left = left.filter(({ time }) => time !== best.time);
		}
		return undefined;
	};
}
