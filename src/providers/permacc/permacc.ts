import { type Network, Service } from "../../network/service";
import type { Keys, Provider } from "../provider";
import { findByListing } from "../search";
import { PermaApi, snapshotOf, stateOf } from "./api";
import { permaCapturer } from "./capturer";

/** Anyone can list the public links. A key adds the user's own at once, and allows capturing. Private links open for nobody else, so they are left out. */
export function permacc(network: Network, keys: () => Keys, folder?: string): Provider {
	const service = new Service("permacc", "Perma.cc", network);
	const api = new PermaApi(service, keys);
	const list: Provider["list"] = async ({ url }, call) => {
		const own = api.hasKey ? await api.links("own", url, call) : [];
		const links = [...own, ...(await api.links("public", url, call))];
		return {
			snapshots: links
				.filter((link) => stateOf(link) === "success" && !link.is_private)
				.map((link) => snapshotOf(link)),
		};
	};
	return {
		service,
		needs: "key",
		list,
		edition: () => (api.hasKey ? "own and public" : "public"),
		find: findByListing(list),
		findLane: api.lane,
		capturer: permaCapturer(service, api, folder),
		manualAddress: (page) => `https://perma.cc/manage/create?url=${encodeURIComponent(page)}`,
	};
}
