import { Option } from "commander";
import { count } from "../../common/wording";
import { ServiceError } from "../../network/service-error";
import { UsageError } from "../../node/usage-error.mts";
import { REPLAY_FLAGS } from "../../providers/provider";
import { snapshotJson } from "../../providers/snapshot-json";
import type { DownloadOptions } from "../../urls/download";
import { DownloadError } from "../../urls/download-errors";
import { downloadFromAny } from "../../urls/download-from-any";
import { parsePeriod } from "../../urls/period";
import { saveRequestCounts } from "../../vault/status";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import { seconds, wholeNumber } from "../flags.mts";
import { interruptibly } from "../interruption.mts";
import { DownloadTarget } from "../output/download-target.mts";
import { type UrlFlags, UrlSession, withSourceOptions } from "../url-session.mts";

type Passed =
	| "flag"
	| "unknownDate"
	| "loadAttempts"
	| "captureAttempts"
	| "timeoutAttempts"
	| "timeout"
	| "rateLimitWait"
	| "connectionWait";

interface Flags extends UrlFlags, Pick<DownloadOptions, Passed> {
	output: string;
	date?: string;
	target?: string;
	localTime?: boolean;
	capture: boolean;
}

export const get: Subcommand<[string], Flags> = {
	usage: "get <url>",
	description:
		"Download a capture of a page. If there is none and the date allows it, capture the page first.",
	example: "everlink get example.com/report.pdf -o report.pdf --date 2022-06",
	options: (command) =>
		withSourceOptions(
			command
				.requiredOption("-o, --output <file>", "where to write it, or - for standard output")
				.option(
					"--date <date>",
					"the period that the capture must lie in: any start of yyyyMMddHHmmss",
				)
				.option(
					"--target <date>",
					"take the capture nearest this (default: the period's middle, or now)",
				)
				.option("--local-time", "read the dates as local time, not UTC")
				.addOption(
					new Option("--flag <flag>", "how the archive replays it; id is the original bytes")
						.choices(REPLAY_FLAGS)
						.default("id"),
				)
				.option("--provider <a,b>", "the providers to try, in order (default: the profile's chain)")
				.option("--no-capture", "never make a new capture")
				.addOption(
					new Option("--unknown-date <what>", "when the date of what was served cannot be told")
						.choices(["ignore", "warn", "error"])
						.default("warn"),
				)
				.option(
					"--load-attempts <number>",
					"tries at loading, for each kind of error (default: 5)",
					wholeNumber(1, 100),
				)
				.option(
					"--capture-attempts <number>",
					"tries at capturing (default: 3)",
					wholeNumber(1, 10),
				)
				.option(
					"--timeout-attempts <number>",
					"tries when requests time out (default: 3)",
					wholeNumber(1, 100),
				)
				.option("--timeout <seconds>", "the longest silence during a reply (default: 120)", seconds)
				.option(
					"--rate-limit-wait <seconds>",
					"the wait after a 429 that names none (default: 60)",
					seconds,
				)
				.option(
					"--connection-wait <seconds>",
					"how long to keep trying while offline (default: 0)",
					seconds,
				),
		),
	async run([url], flags, terminal) {
		const { output, json } = flags;
		if (json && output === "-")
			throw new UsageError("--json and -o - both need standard output. Write to a file.");
		const [period, target] = [flags.date, flags.target].map((text) =>
			text === undefined ? undefined : parsePeriod(text, { isLocal: flags.localTime }),
		);
		const session = new UrlSession(flags, terminal);
		const { engine, profile, source } = session;
		const sink = new DownloadTarget(output);
		// A second Ctrl+C exits at once, so only this hook is sure to run.
		process.once("exit", () => sink.clear());
		// archive.today is sent pages only where that was asked for.
		const members = flags.provider?.split(",") ?? profile.chain;
		const providers = session
			.providers()
			.map((provider) =>
				provider.capturer?.optIn && !members.includes(`${provider.service.id}:auto`)
					? { ...provider, capturer: undefined }
					: provider,
			);

		const {
			bytes,
			snapshot,
			contentType,
			time,
			isCaptured,
			isTruncated = false,
			isPacked,
		} = await interruptibly(terminal, (signal) =>
			downloadFromAny(engine, providers, url, {
				...flags,
				...source,
				profile,
				signal: AbortSignal.any([signal, sink.signal]),
				sink,
				period,
				target: target?.from,
				mayCapture: flags.capture,
				locked: (work) => engine.withLock(work),
				warn: (message) => terminal.say(`Warning: ${message}`),
			}),
		)
			.catch((error: unknown) => {
				if (json && (error instanceof DownloadError || error instanceof ServiceError))
					terminal.printJson({ success: false, kind: error.kind, reason: error.message });
				throw error;
			})
			.finally(() => saveRequestCounts(engine));
		await sink.finish(bytes);
		const served = snapshotJson(snapshot);
		if (json)
			terminal.printJson({
				success: true,
				file: output,
				bytes: sink.size,
				contentType,
				captured: isCaptured,
				truncated: isTruncated,
				packed: isPacked,
				dateChecked: time !== undefined,
				snapshot: served,
			});
		terminal.say(
			`${count(sink.size, "byte")}, captured ${served.timestamp} by ${engine.providers.nameOf(served.provider)}.`,
		);
		return EXIT.done;
	},
};
