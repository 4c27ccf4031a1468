import type { Network } from "../network/service";
import { archiveToday } from "./archive-today";
import { megalodon } from "./megalodon";
import type { Keys, Provider, ProviderFactory } from "./provider";
import { wayback } from "./wayback/wayback";

const FACTORIES: ProviderFactory[] = [wayback, archiveToday, megalodon];

/** One instance of each provider, so that all runs share its pace. */
export class Providers {
	readonly all: Provider[];

	constructor(network: Network, keys: () => Keys) {
		this.all = FACTORIES.map((create) => create(network, keys));
	}

	get(id: string): Provider {
		const provider = this.all.find(({ service }) => service.id === id);
		if (!provider) throw new Error(`There is no provider "${id}".`);
		return provider;
	}

	nameOf(id: string): string {
		return this.all.find(({ service }) => service.id === id)?.service.name ?? id;
	}
}
