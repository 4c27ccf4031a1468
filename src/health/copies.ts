import type { Profile } from "../profiles/profile";
import { compileUrlRules } from "../profiles/url-rules";
import type { Engine } from "../vault/engine";
import type { Copy } from "../vault/files/copy-index";

/** Returns a function that gives a link's copy, as last loaded. It sends nothing. */
export function copyFinder(
	{ copies }: Engine,
	profile: Profile,
): (url: string) => Copy | undefined {
	const routeOf = compileUrlRules(profile);
	return (url) => {
		const route = routeOf(url);
		return ("page" in route ? copies.find(route.page) : undefined) ?? copies.find(url);
	};
}
