import { arquivo as factory } from "../../providers/arquivo";
import { BuiltIn } from "../client/built-in";
import type { Provider } from "../types";

/** Arquivo.pt. */
export function arquivo(): Provider {
	return new BuiltIn("arquivo", factory);
}
