import { Option } from "commander";
import { DAY } from "../../common/time";
import { count } from "../../common/wording";
import { UsageError } from "../../node/usage-error.mts";
import { MATCHES, type Query } from "../../providers/provider";
import { snapshotJson } from "../../providers/snapshot-json";
import { listSnapshots } from "../../urls/list-snapshots";
import { parsePeriod, type Period } from "../../urls/period";
import { saveRequestCounts } from "../../vault/status";
import type { Subcommand } from "../command.mts";
import { EXIT, exitCodeFor } from "../exit.mts";
import { argument, seconds, wholeNumber } from "../flags.mts";
import { interruptibly } from "../interruption.mts";
import { type UrlFlags, UrlSession, withSourceOptions } from "../url-session.mts";

interface Flags extends UrlFlags {
	from?: Period;
	to?: Period;
	match?: Query["match"];
	limit: number;
	concurrency?: number;
	timeout?: number;
	retries: number;
	cache: boolean;
	cacheDays: number;
	clearCache?: boolean;
}

const period = argument((text) => parsePeriod(text));

export const snapshots: Subcommand<[string | undefined], Flags> = {
	usage: "snapshots [url]",
	description: "List the snapshots of a URL or a domain, newest first.",
	example: "everlink snapshots example.com/about --provider all --from 2020 --to 2022-06",
	options: (command) =>
		withSourceOptions(
			command
				.option("--provider <a,b>", "the providers to ask, or all (default: the profile's chain)")
				.option("--from <date>", "none before this date", period)
				.option("--to <date>", "none after this date", period)
				.option("--limit <number>", "the most snapshots to list", wholeNumber(1, 100_000), 1000)
				.addOption(
					new Option(
						"--match <how>",
						"default: domain for a bare host, prefix for a trailing *, else exact",
					).choices(MATCHES),
				)
				.option(
					"--concurrency <number>",
					"how many providers to ask at once (default: all)",
					wholeNumber(1, 100),
				)
				.option("--timeout <seconds>", "the longest wait for one reply (default: 60)", seconds)
				.option("--retries <number>", "further tries after a passing error", wholeNumber(0, 20), 2)
				.option("--no-cache", "ask the providers even if an answer is cached")
				.option("--cache-days <days>", "how old a cached answer may be", wholeNumber(0, 3650), 7)
				.option(
					"--clear-cache",
					"first forget the cached answers of the named providers, or of all",
				),
		),
	async run([url], flags, terminal) {
		const session = new UrlSession(flags, terminal);
		const { engine, profile, source } = session;
		const providers = session.providers();
		if (flags.clearCache) {
			for (const { service } of flags.provider ? providers : engine.providers.all)
				await engine.cache.clear(service.id);
			terminal.say("Cleared the cache.");
			if (url === undefined && flags.json) terminal.printJson({ cleared: true });
			if (url === undefined) return EXIT.done;
		}
		if (url === undefined) throw new UsageError("Name a URL or a domain.");
		const [from, to] = [flags.from?.from, flags.to?.to];

		const { match, limit, concurrency, timeout, retries } = flags;
		const options = {
			...source,
			profile,
			from,
			to,
			match,
			limit,
			concurrency,
			timeout,
			retries,
			cacheAge: flags.cache ? flags.cacheDays * DAY : 0,
		};
		const result = await interruptibly(terminal, (signal) =>
			listSnapshots(engine, providers, url, { ...options, signal }),
		);
		await saveRequestCounts(engine);

		const listed = result.snapshots.map(snapshotJson);
		if (flags.json) terminal.printJson({ ...result, snapshots: listed });
		else {
			terminal.printAll(
				listed.map(({ timestamp, provider, meta, snapshot, url: page }) => {
					const where = engine.providers.get(provider).isUnlinkable
						? `${page}  (download only)`
						: snapshot;
					return `${timestamp}  ${provider}  ${meta.status ?? "-"}  ${where}`;
				}),
			);
		}
		for (const { provider, reason } of [...result.errors, ...result.unsupported])
			terminal.say(`${provider}: ${reason}`);
		if (result.success)
			terminal.say(
				`${count(listed.length, "snapshot")}${result.fromCache ? ", from the cache (--no-cache asks anew)" : ""}.`,
			);
		return result.success ? exitCodeFor(1, result.errors.length) : EXIT.allFailed;
	},
};
