import type { Network } from "../../network/service";
import type {
	Keys,
	Provider as CoreProvider,
	ProviderFactory,
	Source,
} from "../../providers/provider";

/** What `providers.wayback()` and the others return. Only its id is public. */
export class BuiltIn {
	constructor(
		readonly id: string,
		private readonly factory: ProviderFactory,
		private readonly keys: Keys = {},
		private readonly source: Source = {},
	) {}

	create(network: Network): CoreProvider {
		const provider = this.factory(network, () => this.keys);
		const [find, list] = [provider.find?.bind(provider), provider.list?.bind(provider)];
		return {
			...provider,
			edition: () => JSON.stringify([this.source, provider.edition?.()]),
			find: find && ((page, search, call) => find(page, { ...search, ...this.source }, call)),
			list: list && ((query, call) => list({ ...query, ...this.source }, call)),
		};
	}
}
