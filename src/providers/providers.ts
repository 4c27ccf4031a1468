import type { Provider } from "./provider";

/** One instance of each provider, so that all work shares its pace. */
export class Providers {
	constructor(readonly all: Provider[]) {}

	find(id: string): Provider | undefined {
		return this.all.find(({ service }) => service.id === id);
	}

	get(id: string): Provider {
		const provider = this.find(id);
		if (!provider) throw new Error(`There is no provider "${id}".`);
		return provider;
	}

	nameOf(id: string): string {
		return this.find(id)?.service.name ?? id;
	}
}
