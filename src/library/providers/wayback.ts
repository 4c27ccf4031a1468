import { wayback as factory } from "../../providers/wayback/wayback";
import { BuiltIn } from "../client/built-in";
import type { Provider } from "../types";

/** The Wayback Machine. Keys make captures faster and more reliable. */
export function wayback(
	options: { accessKey?: string | undefined; secretKey?: string | undefined } = {},
): Provider {
	return new BuiltIn("wayback", factory, {
		iaAccess: options.accessKey,
		iaSecret: options.secretKey,
	});
}
