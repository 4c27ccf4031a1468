import type { Call } from "../network/call";
import type { Provider, Snapshot, Source } from "../providers/provider";
import { DownloadError } from "./download-errors";
import type { Period } from "./period";

const spelled = (time: number): string =>
	`${new Date(time).toISOString().slice(0, 19).replace("T", " ")} UTC`;

/** The good capture within the period that is nearest the target. Failing that, it names the ones beside the period. */
export async function nearestSnapshot(
	provider: Provider,
	page: string,
	{ period: { from, to }, target, collection, crawl }: Source & { period: Period; target: number },
	call: Call,
): Promise<Snapshot> {
	const near = Math.min(Math.max(target, from), to);
	const { name, network } = provider.service;
	const on = (side: "before" | "after"): Promise<Snapshot | undefined> | undefined =>
		provider.find?.(page, { near, side, collection, crawl }, call);
	const before = await on("before");
	const after =
		before?.time === near || near >= network.clock.now() - 1000 ? undefined : await on("after");
	const both = [before, after].filter((snapshot) => snapshot !== undefined);
	const [nearest] = both
		.filter(({ time }) => from <= time && time <= to)
		.sort((a, b) => Math.abs(a.time - near) - Math.abs(b.time - near));
	if (nearest) return nearest;
	const where = provider.isUnlinkable ? " in that crawl. Another crawl may have one" : "";
	const message =
		both.length === 0
			? `${name} has no good capture of this page${where}.`
			: `${name} has no good capture in that period. Nearest: ${both.map(({ time }) => spelled(time)).join(" and ")}.`;
	throw new DownloadError("not-archived", message);
}
