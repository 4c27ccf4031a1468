import type { Profile } from "../../profiles/profile";
import { compileUrlRules } from "../../profiles/url-rules";
import { type Failure, isCopyFailure } from "../../stores/failed-log";
import type { Engine } from "../../vault/engine";

/**
 * The next few failed pages that the user has not yet opened at this provider, as addresses for a
 * browser. They pass the profile's rules again, since the list may have been imported.
 */
export function nextManualSaves(
	{ stores, providers }: Engine,
	provider: string,
	profile: Profile,
	among?: Failure[],
): Promise<{ addresses: string[]; left: number }> {
	const route = compileUrlRules(profile);
	return stores.holding(() => {
		const failures = among?.flatMap((old) => stores.failed.find(old) ?? []) ?? stores.failed.list();
		const waiting = failures.flatMap((failure) => {
			const routed = route(failure.url);
			return "page" in routed && !isCopyFailure(failure) && !failure.opened?.includes(provider)
				? { failure, page: routed.page }
				: [];
		});
		const pages = [...new Set(waiting.map(({ page }) => page))];
		const batch = pages.slice(0, profile.manualBatch);
		for (const { failure } of waiting.filter(({ page }) => batch.includes(page))) {
			stores.failed.put({ ...failure, opened: [...(failure.opened ?? []), provider] });
		}
		const addresses = batch.flatMap((page) => providers.get(provider).manualAddress?.(page) ?? []);
		return { addresses, left: pages.length - batch.length };
	});
}
