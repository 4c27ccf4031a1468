import { type Copy, copyStoreOf } from "../copies/store/copy-store";
import type { Profile } from "../profiles/profile";
import { compileUrlRules } from "../profiles/url-rules";
import type { Engine } from "../vault/engine";

/** Finds the vault's copies. Resolves with a number that changes whenever they do. */
export async function loadCopies(engine: Engine): Promise<number> {
	const store = copyStoreOf(engine);
	await store.load();
	return store.revision;
}

/** As last loaded. It stays true when the last copy is deleted. */
export function hasHadCopies(engine: Engine): boolean {
	return copyStoreOf(engine).revision > 0;
}

/** Returns a function that gives a link's copy, as last loaded. It sends nothing. */
export function copyFinder(engine: Engine, profile: Profile): (url: string) => Copy | undefined {
	const store = copyStoreOf(engine);
	const routeOf = compileUrlRules(profile);
	return (url) => {
		const route = routeOf(url);
		return ("page" in route ? store.find(route.page) : undefined) ?? store.find(url);
	};
}
