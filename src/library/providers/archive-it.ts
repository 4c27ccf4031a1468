import { archiveIt as factory } from "../../providers/archive-it";
import { BuiltIn } from "../client/built-in";
import { invalidInput } from "../options/invalid-input";
import type { Provider } from "../types";

/** One Archive-It collection. */
export function archiveIt(options: { collection: string | number }): Provider {
	const collection = (options as Partial<typeof options> | undefined)?.collection;
	if (collection === undefined) throw invalidInput("archiveIt needs a collection's number.");
	return new BuiltIn("archiveIt", factory, {}, { collection: String(collection) });
}
