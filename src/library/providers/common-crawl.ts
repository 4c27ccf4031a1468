import { commonCrawl as factory } from "../../providers/common-crawl/common-crawl";
import { BuiltIn } from "../client/built-in";
import type { Provider } from "../types";

/** Common Crawl's latest crawl, or the one named. */
export function commonCrawl(options: { crawl?: string | undefined } = {}): Provider {
	return new BuiltIn("commonCrawl", factory, {}, { crawl: options.crawl });
}
