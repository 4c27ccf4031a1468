import { RANK } from "../../network/call";
import { retrying } from "../../network/retry";
import { type Network, Service } from "../../network/service";
import type { Keys, Provider } from "../provider";
import { Account, type Usage } from "./account";
import { ORIGIN, withFlag } from "./addresses";
import { Cdx } from "./cdx";
import { LookUp } from "./look-up";
import { Replay } from "./replay";
import { SavePageNow } from "./save-page-now";

const serviceOn = (network: Network): Service => new Service("wayback", "Wayback Machine", network);

export function wayback(network: Network, keys: () => Keys): Provider {
	const service = serviceOn(network);
	const account = new Account(service, keys);
	const cdx = new Cdx(service, account);
	const replay = new Replay(service, cdx);
	const lookUp = new LookUp(replay, cdx, network.clock);
	return {
		service,
		find: (page, search, call) => lookUp.find(page, search, call),
		mayBeGood: (snapshot, call) => replay.mayBeGood(snapshot, call),
		peek: (page, time, call) => replay.peek(page, time, call),
		findLane: replay.lane,
		list: (query, call) => cdx.list(query, call),
		listsWidely: true,
		download: (snapshot, flag, call) => replay.download(snapshot, flag, call),
		capturer: new SavePageNow(service, account),
		imageAddress: (snapshot) => withFlag(snapshot, "im_"),
		manualAddress: (page) => `${ORIGIN}/save/${page}`,
	};
}

/** Rejects with a `ServiceError` unless the service accepts the keys. Valid keys are refused now and then, so it asks twice. */
export function testKeys(network: Network, keys: Keys, signal: AbortSignal): Promise<Usage> {
	const account = new Account(serviceOn(network), () => keys);
	const call = { signal, rank: RANK.urgent, attempts: 2, isImpatient: true };
	return retrying(network.clock, call, (next) => account.usage(next));
}
