import { ServiceError } from "../../network/service-error";
import type { Provider } from "../../providers/provider";
import { Download, type Downloaded, type DownloadOptions } from "./download";
import { DownloadError } from "./download-errors";
import type { UrlTools } from "./url-tools";

/** From the first provider that has the page. A capture is made only when none has. */
export async function downloadFromAny(
	tools: UrlTools,
	providers: Provider[],
	page: string,
	options: DownloadOptions,
): Promise<Downloaded> {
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
