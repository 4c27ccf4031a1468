import { permacc as factory } from "../../providers/permacc/permacc";
import { BuiltIn } from "../client/built-in";
import { invalidInput } from "../options/invalid-input";
import type { Provider } from "../types";

/** Perma.cc. Without a key it lists public links only. New links go into `folder`, given by its number. */
export function permacc(
	options: { apiKey?: string | undefined; folder?: string | number | undefined } = {},
): Provider {
	const folder = options.folder?.toString();
	if (folder !== undefined && !/^\d{0,15}$/.test(folder))
		throw invalidInput("permacc needs the folder's number, not its name.");
	return new BuiltIn("permacc", (network, keys) => factory(network, keys, folder), {
		perma: options.apiKey,
	});
}
