import { DAY } from "../common/time";
import type { Call } from "../network/call";
import { ignoreRefusal, ServiceError } from "../network/service-error";
import type { PageRequest } from "../providers/page-request";
import type { Provider, Snapshot } from "../providers/provider";
import type { UrlTools } from "./url-tools";

export type CaptureRequest = Pick<
	PageRequest,
	"page" | "uncleaned" | "profile" | "options" | "onOutlinks"
> &
	Partial<Pick<PageRequest, "halts" | "report">> & { call: Call; since: number };

/** A new capture at one provider, through the same queue as every run. Rejects with a `ServiceError`. */
export async function captureNow(
	tools: UrlTools,
	provider: Provider,
	{ since, ...request }: CaptureRequest,
): Promise<Snapshot> {
	const { id, name } = provider.service;
	if (!provider.capturer)
		throw new ServiceError("unsupported", `${name} cannot be sent pages by a program.`);
	const pageRequest = {
		halts: new Map<string, ServiceError>(),
		report: () => undefined,
		since,
		...request,
	};
	const criteria = { mayCapture: true, mayFallBack: false, since };
	const { found, misses } = await tools.chain.resolve([`${id}:auto`], criteria, pageRequest);
	if (found) {
		// A cached listing would hide the new capture for days.
		await tools.cache.clear(id).catch(() => undefined);
		return found.snapshot;
	}

	const error = misses[0]?.error ?? new ServiceError("refused", `${name} gave no capture.`);
	// When the archive declines because it has a recent capture, that one is the answer.
	const newest =
		error.kind === "another-day"
			? await provider.find?.(request.page, {}, request.call).catch(ignoreRefusal)
			: undefined;
	const isAskedFor = request.options?.if_not_archived_within !== undefined;
	if (newest && (isAskedFor || newest.time > since - DAY)) return newest;
	throw error;
}
