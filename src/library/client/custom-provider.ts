import { messageOf } from "../../common/error-message";
import { abortable, MINUTE, SECOND, throwIfAborted } from "../../common/time";
import type { Call } from "../../network/call";
import { Lane } from "../../network/lane";
import { type Network, Service } from "../../network/service";
import { NoAnswer, ServiceError } from "../../network/service-error";
import type { Provider, Snapshot } from "../../providers/provider";
import { findByListing } from "../../providers/search";
import { snapshotJson } from "../../providers/snapshot-json";
import type { CustomProvider, CustomSnapshot } from "../types";

/** Puts a user's provider behind the core's interface, with the same time limits and retries. */
export function adapt(custom: CustomProvider, network: Network): Provider {
	const { id, name = id } = custom;
	const { clock } = network;
	const service = new Service(id, name, network);

	const guarded = <T>(
		{ signal, timeout = MINUTE }: Call,
		work: (context: { signal: AbortSignal }) => Promise<T>,
	): Promise<T> =>
		abortable<T>(signal, (resolve, reject) => {
			const unwanted = new AbortController();
			const cancel = clock.after(timeout, () =>
				reject(new NoAnswer(`${name} did not answer in ${timeout / SECOND} s.`)),
			);
			Promise.resolve({ signal: unwanted.signal }).then(work).then(resolve, reject);
			return () => {
				cancel();
				unwanted.abort();
			};
		}).catch((error: unknown) => {
			throwIfAborted(signal);
			throw error instanceof ServiceError ? error : new ServiceError("transient", messageOf(error));
		});

	const snapshotOf = (
		page: string,
		{ url = page, timestamp, snapshot, meta }: CustomSnapshot,
	): Snapshot => {
		const time = Date.parse(timestamp);
		if (Number.isNaN(time) || !snapshot)
			throw new ServiceError(
				"refused",
				`${name} gave a snapshot without a valid timestamp or address.`,
			);
		return { provider: id, page: url, time, address: snapshot, meta };
	};

	const [snapshots, download, save] = [
		custom.snapshots?.bind(custom),
		custom.download?.bind(custom),
		custom.save?.bind(custom),
	];
	const list: Provider["list"] =
		snapshots &&
		(async ({ url }, call) => ({
			snapshots: await guarded(call, async (context) =>
				(await snapshots(url, context)).map((each) => snapshotOf(url, each)),
			),
		}));
	const submissions = new Lane(clock, 1);
	return {
		service,
		list,
		find: list && findByListing(list),
		download:
			download &&
			(async (snapshot, _flag, call) => ({
				...(await guarded(call, (context) => download(snapshotJson(snapshot), context))),
				time: snapshot.time,
			})),
		capturer: save && {
			findsOwn: true,
			slots: new Lane(clock, 1),
			submissions: () => submissions,
			timing: () => ({ longestWait: 0, jobLifetime: 0, pollDelay: () => 0 }),
			submit: async ({ page, call }) => ({
				state: "done",
				snapshot: {
					...snapshotOf(page, await guarded(call, (context) => save(page, context))),
					page,
				},
			}),
		},
	};
}
