import { megalodon as factory } from "../../providers/megalodon";
import { BuiltIn } from "../client/built-in";
import type { Provider } from "../types";

/** Web Gyotaku. */
export function megalodon(): Provider {
	return new BuiltIn("megalodon", factory);
}
