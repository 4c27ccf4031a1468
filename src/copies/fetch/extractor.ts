import { messageOf } from "../../common/error-message";
import { createYielder, throwIfAborted } from "../../common/time";
import { ServiceError } from "../../network/service-error";
import type { Ports } from "../../ports";
import type { Extracted } from "../extract/extract-content";
import { limitsFor } from "../limits";

/** Each method lets other work run meanwhile, and rejects with a `ServiceError` for a page past the limits. */
export interface Extractor {
	content: (html: string, url: string) => Promise<Extracted>;
	wholeText: (html: string) => Promise<string>;
}

/** The HTML parser is loaded only here, which keeps it out of the plugin's start. */
export async function loadExtractor(
	{ clock, http }: Ports,
	signal: AbortSignal,
): Promise<Extractor> {
	const { extractContent, extractWholeText } = await import("../extract/extract-content");
	const limits = limitsFor(http);
	const yieldIfDue = createYielder(clock);
	const pause = async (): Promise<void> => {
		await yieldIfDue();
		throwIfAborted(signal);
	};
	const refuse = (error: unknown): never => {
		throwIfAborted(signal);
		throw new ServiceError("refused", messageOf(error));
	};
	return {
		content: (html, url) => extractContent(html, url, limits, pause).catch(refuse),
		wholeText: (html) => extractWholeText(html, limits, pause).catch(refuse),
	};
}
