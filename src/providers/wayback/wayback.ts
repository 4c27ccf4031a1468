import type { Call } from "../../network/call";
import { type Network, Service } from "../../network/service";
import type { Keys, Provider } from "../provider";
import { Account, type Usage } from "./account";
import { ORIGIN, withFlag } from "./addresses";
import { Cdx } from "./cdx";
import { LookUp } from "./look-up";
import { SavePageNow } from "./save-page-now";

const serviceOn = (network: Network): Service => new Service("wayback", "Wayback Machine", network);

export function wayback(network: Network, keys: () => Keys): Provider {
	const service = serviceOn(network);
	const lookUp = new LookUp(service, new Cdx(service));
	return {
		service,
		find: (page, search, call) => lookUp.find(page, search, call),
		findLane: lookUp.lane,
		capturer: new SavePageNow(service, new Account(service, keys)),
		imageAddress: (snapshot) => withFlag(snapshot, "im_"),
		manualAddress: (page) => `${ORIGIN}/save/${page}`,
	};
}

/** Rejects with a `ServiceError` unless the service accepts the keys. */
export function testKeys(network: Network, keys: Keys, call: Call): Promise<Usage> {
	return new Account(serviceOn(network), () => keys).usage(call);
}
