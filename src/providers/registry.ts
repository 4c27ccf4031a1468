import type { Network } from "../network/service";
import { archiveIt } from "./archive-it";
import { archiveToday } from "./archive-today";
import { arquivo } from "./arquivo";
import { commonCrawl } from "./common-crawl/common-crawl";
import { megalodon } from "./megalodon";
import { permacc } from "./permacc/permacc";
import type { Keys, ProviderFactory } from "./provider";
import { Providers } from "./providers";
import { wayback } from "./wayback/wayback";
import { webcite } from "./webcite";

const FACTORIES: ProviderFactory[] = [
	wayback,
	archiveToday,
	megalodon,
	commonCrawl,
	permacc,
	webcite,
	arquivo,
	archiveIt,
];

export function allProviders(network: Network, keys: () => Keys): Providers {
	return new Providers(FACTORIES.map((create) => create(network, keys)));
}
