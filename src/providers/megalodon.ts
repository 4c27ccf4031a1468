import type { Call } from "../network/call";
import { textOf } from "../network/replies";
import { type Network, Service } from "../network/service";
import { parseArchiveAddress } from "../pages/archive-address";
import { samePage } from "../pages/same-page";
import { contentOf } from "./content";
import type { Provider, Snapshot } from "./provider";
import { pickSnapshot } from "./search";

const ORIGIN = "https://megalodon.jp";
/** `href="https://megalodon.jp/2026-0102-1204-05/https://example.com:443/a"` */
const SNAPSHOT_LINK =
	/href=(["'])(?:(?:https?:)?\/\/megalodon\.jp)?(\/\d{4}-\d{4}-\d{4}-\d\d\/[^\s"<>]{1,4000})\1/g;

/** Web Gyotaku has no API, and saving needs a human check, so this only reads its result page. */
export function megalodon(network: Network): Provider {
	const service = new Service("megalodon", "Web Gyotaku", network);
	const lane = service.lane("look-up", 1, { requests: 20 });

	const list = async (page: string, call: Call): Promise<Snapshot[]> => {
		const url = `${ORIGIN}/?url=${encodeURIComponent(page)}`;
		const response = await service.send(lane, { url }, call);
		const html = textOf(response);
		const snapshots = [...html.matchAll(SNAPSHOT_LINK)].flatMap(([, , path = ""]) => {
			const address = ORIGIN + path.replaceAll("&amp;", "&").replaceAll("&#39;", "'");
			const { time, page: named = "" } = parseArchiveAddress(address) ?? {};
			// The page may also show other people's recent captures.
			if (time === undefined || !samePage(named, page)) return [];
			return { provider: service.id, page, time, address };
		});
		const isResultPage =
			snapshots.length > 0 ||
			(/魚拓|bgcontain/.test(html) && !/メンテナンス中|under maintenance/i.test(html));
		if (response.status !== 200 || !isResultPage) throw service.unexpected(response);
		return snapshots;
	};

	return {
		service,
		find: async (page, search, call) => pickSnapshot(await list(page, call), search),
		findLane: lane,
		list: async ({ url }, call) => ({ snapshots: await list(url, call) }),
		async download({ address }, _flag, call) {
			const response = await service.send(
				lane,
				{ url: address.replace(ORIGIN, `${ORIGIN}/ref`) },
				call,
			);
			const isMissing = textOf(response).includes("魚拓が見つかりません");
			return contentOf(service, isMissing ? { ...response, status: 404 } : response);
		},
		manualAddress: (page) => `${ORIGIN}/pc/main?url=${encodeURIComponent(page)}`,
	};
}
