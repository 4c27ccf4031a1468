import type { Call } from "../../network/call";
import { textOf } from "../../network/replies";
import { type Network, Service } from "../../network/service";
import { contentOf } from "../content";
import type { Keys, Provider } from "../provider";
import { Account, type Usage } from "./account";
import { ORIGIN, withFlag } from "./addresses";
import { Cdx } from "./cdx";
import { LookUp } from "./look-up";
import { throwIfExcluded } from "./memento";
import { SavePageNow } from "./save-page-now";

const serviceOn = (network: Network): Service => new Service("wayback", "Wayback Machine", network);

export function wayback(network: Network, keys: () => Keys): Provider {
	const service = serviceOn(network);
	const account = new Account(service, keys);
	const cdx = new Cdx(service, account);
	const lookUp = new LookUp(service, cdx);
	return {
		service,
		find: (page, search, call) => lookUp.find(page, search, call),
		mayBeGood: (snapshot, call) => lookUp.mayBeGood(snapshot, call),
		findLane: lookUp.lane,
		list: (query, call) => cdx.list(query, call),
		listsWidely: true,
		async download(snapshot, flag, call) {
			const response = await service.send(
				lookUp.lane,
				{ url: withFlag(snapshot, `${flag}_`) },
				call,
			);
			if (!("memento-datetime" in response.headers)) {
				// Its own pages come with status 200 too.
				throwIfExcluded(response);
				if (textOf(response).includes("Temporarily Offline")) throw service.unexpected(response);
			}
			return contentOf(service, response);
		},
		capturer: new SavePageNow(service, account),
		imageAddress: (snapshot) => withFlag(snapshot, "im_"),
		manualAddress: (page) => `${ORIGIN}/save/${page}`,
	};
}

/** Rejects with a `ServiceError` unless the service accepts the keys. */
export function testKeys(network: Network, keys: Keys, call: Call): Promise<Usage> {
	return new Account(serviceOn(network), () => keys).usage(call);
}
