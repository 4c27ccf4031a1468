import { type Network, Service } from "../network/service";
import { ServiceError } from "../network/service-error";
import { parseArchiveAddress } from "../pages/archive-address";
import type { Provider } from "./provider";

const CANNOT_LIST =
	"WebCite cannot list the snapshots of a page. Give one of its links to have it dated.";

/** Closed to new captures since 2019. Its ids hold their time, so this never sends a request. */
export function webcite(network: Network): Provider {
	const service = new Service("webcite", "WebCite", network);
	return {
		service,
		list({ url }) {
			const { archive, time, page = url } = parseArchiveAddress(url) ?? {};
			if (archive !== "webcite" || time === undefined)
				return Promise.reject(new ServiceError("unsupported", CANNOT_LIST));
			return Promise.resolve({ snapshots: [{ provider: service.id, page, time, address: url }] });
		},
	};
}
