import { ServiceError } from "../network/service-error";
import { parseArchiveAddress } from "../pages/archive-address";
import { withScheme } from "../pages/web-url";
import type { Provider } from "../providers/provider";
import { Download, type Downloaded, type DownloadOptions } from "./download";
import { DownloadError } from "./download-errors";
import { pageFor, type UrlTools } from "./url-tools";

/** From the first provider that has the page. A capture is made only when none has. */
export async function downloadFromAny(
	tools: UrlTools,
	providers: Provider[],
	url: string,
	asked: DownloadOptions,
): Promise<Downloaded> {
	// A link to a snapshot asks for the page as it was then.
	const then = parseArchiveAddress(withScheme(url.trim()))?.time;
	const page = pageFor(url, asked.profile, { asWritten: then !== undefined });
	const options =
		then === undefined ? asked : { ...asked, target: asked.target ?? then, mayCapture: false };
	if (providers.length === 0) throw new ServiceError("unsupported", "There is no provider to ask.");
	const errors = new Map<Provider, DownloadError | ServiceError>();
	const rounds =
		providers.length > 1 && options.mayCapture !== false ? [false, true] : [options.mayCapture];
	for (const mayCapture of rounds) {
		for (const provider of providers) {
			if (
				errors.has(provider) &&
				(errors.get(provider)?.kind !== "not-archived" || !provider.capturer)
			)
				continue;
			try {
				return await new Download(tools, provider, page, { ...options, mayCapture }).run();
			} catch (error) {
				if (!(error instanceof DownloadError || error instanceof ServiceError)) throw error;
				errors.set(provider, error);
			}
		}
	}
	const all = [...errors.values()];
	const message = all.map((error) => error.message).join(" ");
	const telling = all.find((error) => error instanceof DownloadError);
	throw telling
		? new DownloadError(telling.kind, message)
		: new ServiceError("unsupported", message);
}
