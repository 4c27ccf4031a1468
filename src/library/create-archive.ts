import { allowingPrivate } from "../network/allowing-private";
import { withScheme } from "../pages/web-url";
import { snapshotJson } from "../providers/snapshot-json";
import { saveOption } from "../providers/wayback/save-options";
import { downloadFromAny } from "../urls/download-from-any";
import { saveUrl } from "../urls/save-url";
import { pageFor } from "../urls/url-tools";
import { BuiltIn } from "./client/built-in";
import { layer, type Layered, periodOf } from "./client/call-options";
import { adapt } from "./client/custom-provider";
import { list, listOrThrow } from "./client/listing";
import { UnsupportedError } from "./errors";
import { toolsInMemory } from "./memory-tools";
import { invalidInput } from "./options/invalid-input";
import { publicError, publicly } from "./public-errors";
import type { Archive, ClientOptions, Options, Provider } from "./types";

/** A client over the given providers. It paces its own requests, so make one and keep it. */
export function createArchive(
	providers: Provider | Provider[],
	options: ClientOptions = {},
): Archive {
	const tools = toolsInMemory(options.cacheStorage);
	const { all } = tools.providers;
	const calling = async <T>(
		call: string,
		own: Options | undefined,
		work: (options: Layered) => Promise<T>,
	): Promise<T> => {
		const given = layer(call, options, own);
		return publicly(given.signal, () => work(given));
	};

	const archive: Archive = {
		snapshots: (url, own) => calling("snapshots", own, (given) => list(tools, url, given)),

		snapshotsOrThrow: (url, own) =>
			calling("snapshotsOrThrow", own, (given) => listOrThrow(tools, url, given)),

		download: (url, own) =>
			calling("download", own, async (given) => {
				const { bytes, contentType, snapshot } = await downloadFromAny(
					tools,
					[...all],
					String(url),
					{
						...given,
						period: periodOf(given.date, given),
						target: periodOf(given.target, given)?.from,
						mayCapture: given.capture,
						warn: (message) => given.log?.(message),
						onError({ kind, message }, attempt) {
							given.log?.(message);
							return given.onDownloadError?.({ kind, message, attempt });
						},
					},
				);
				return { bytes, contentType, snapshot: snapshotJson(snapshot) };
			}),

		save: (url, own) =>
			calling("save", own, (given) => {
				if (all.length === 0) throw new UnsupportedError("The client has no providers.");
				const text = String(url).trim();
				const link = { url: withScheme(text), page: pageFor(text, given.profile) };
				const entries = Object.entries(given.saveOptions ?? {}).map(([name, value]) =>
					saveOption(name, String(value)),
				);
				const since = tools.network.clock.now();
				const network = allowingPrivate(tools.network, given.profile);
				return saveUrl({ ...tools, network }, [...all], link, {
					...given,
					since,
					options: Object.fromEntries(entries),
					report: given.log,
				});
			}),

		use(provider) {
			if (typeof provider !== "object" || !(provider as Provider | null)?.id)
				throw invalidInput("A provider is an object with an id, such as providers.wayback().");
			const made =
				provider instanceof BuiltIn
					? provider.create(tools.network)
					: adapt(provider, tools.network);
			const index = all.findIndex(({ service }) => service.id === provider.id);
			all.splice(index < 0 ? all.length : index, 1, made);
			return archive;
		},

		clearCache: (providerId) =>
			tools.cache.clear(providerId).catch((error: unknown) => Promise.reject(publicError(error))),
	};
	for (const provider of [providers].flat()) archive.use(provider);
	return archive;
}
