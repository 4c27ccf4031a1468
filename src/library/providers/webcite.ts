import { webcite as factory } from "../../providers/webcite";
import { BuiltIn } from "../client/built-in";
import type { Provider } from "../types";

/** WebCite, which can only date its own links. */
export function webcite(): Provider {
	return new BuiltIn("webcite", factory);
}
