import { archiveToday as factory } from "../../providers/archive-today";
import { BuiltIn } from "../client/built-in";
import type { Provider } from "../types";

/** archive.today. Read the warning in docs/providers.md first. */
export function archiveToday(): Provider {
	return new BuiltIn("archiveToday", factory);
}
