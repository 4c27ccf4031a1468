import { permacc as factory } from "../../providers/permacc/permacc";
import { BuiltIn } from "../built-in";
import type { Provider } from "../types";

/** Perma.cc. Without a key it lists public links only. */
export function permacc(options: { apiKey?: string } = {}): Provider {
	return new BuiltIn("permacc", factory, { perma: options.apiKey });
}
