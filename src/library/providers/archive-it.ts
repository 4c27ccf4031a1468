import { archiveIt as factory } from "../../providers/archive-it";
import { BuiltIn } from "../built-in";
import type { Provider } from "../types";

/** One Archive-It collection. */
export function archiveIt(options: { collection: string | number }): Provider {
	return new BuiltIn("archiveIt", factory, {}, { collection: String(options.collection) });
}
