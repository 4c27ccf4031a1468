import { wayback as factory } from "../../providers/wayback/wayback";
import { BuiltIn } from "../built-in";
import type { Provider } from "../types";

/** The Wayback Machine. Keys make captures faster and more reliable. */
export function wayback(options: { accessKey?: string; secretKey?: string } = {}): Provider {
	return new BuiltIn("wayback", factory, {
		iaAccess: options.accessKey,
		iaSecret: options.secretKey,
	});
}
