import { unlessFailed } from "../../network/exchange";
import { type Look, look, type Visitor } from "./look";

const IMPOSSIBLE_PATH = "/everlink-probe-7c1f09e4b2d6a853";

/** What one check has learnt about a host, so that it asks nothing twice. */
export class Site {
	/** Whether any of its pages has got a reply. */
	hasAnswered = false;
	private probed: Promise<Look | undefined> | undefined;

	constructor(readonly visitor: Visitor) {}

	/** The site's answer for an address that cannot exist, or `undefined` if it gave none. */
	probe(page: string): Promise<Look | undefined> {
		const { visitor } = this;
		const address = new URL(page).origin + IMPOSSIBLE_PATH;
		return (this.probed ??= unlessFailed(
			visitor.signal,
			look(visitor, address, { asBrowser: true }),
		));
	}
}
