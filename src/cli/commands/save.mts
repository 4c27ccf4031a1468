import { Option } from "commander";
import { shortName } from "../../common/ids";
import { OutOfTime } from "../../common/time";
import { keysFromEnvironment } from "../../node/node-engine.mts";
import { UsageError } from "../../node/usage-error.mts";
import { userRegex } from "../../profiles/regex/user-regex";
import { hasWaybackKeys } from "../../providers/wayback/account";
import { saveOption } from "../../providers/wayback/save-options";
import { saveList } from "../../urls/save-list";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import { argument, wholeNumber, withProfileOptions } from "../flags.mts";
import { Interrupted, interruptibly } from "../interruption.mts";
import { adviceOn } from "../output/advice.mts";
import { type SaveOutput, SaveReport } from "../output/save-report.mts";
import { deadlineOf, maxTimeOption } from "../time-limit.mts";
import { readUrlInput } from "../url-input.mts";
import { type UrlFlags, UrlSession } from "../url-session.mts";

interface Flags extends UrlFlags, SaveOutput {
	parallel: number;
	https?: boolean;
	option?: Record<string, string>;
	outlinks?: RegExp;
	outlinksExclude?: RegExp;
	depth?: number;
	maxPages: number;
	resume?: boolean;
}

const regex = argument((text) => userRegex(text));

const pair = argument((text) => {
	const [name = "", ...value] = text.split("=");
	return saveOption(name.trim(), value.length > 0 ? value.join("=") : "1");
});

export const save: Subcommand<[string[]], Flags> = {
	usage: "save <urls...>",
	description:
		"Capture pages anew and print Markdown links to them. Takes URLs, files of URLs, or - for standard input.",
	example: "everlink save https://example.com/post --provider wayback,permacc --copy",
	options: (command) =>
		withProfileOptions(
			command
				.option(
					"--provider <a,b>",
					"capture at each of these (default: those in the profile's chain that capture)",
				)
				.option("--copy", "also copy the Markdown to the clipboard")
				.option(
					"--parallel <number>",
					"pages at once; each service's own limit still holds",
					wholeNumber(1, 50),
					6,
				)
				.option("--https", "save http:// addresses as https://")
				.option(
					"--option <key=value>",
					"a Save Page Now option; may be repeated",
					(text, before?: object) => ({ ...before, ...Object.fromEntries([pair(text)]) }),
				)
				.option("--outlinks <regex>", "also save the outlinks that match", regex)
				.option(
					"--outlinks-exclude <regex>",
					"also save the outlinks, but not those that match",
					regex,
				)
				.option(
					"--depth <number>",
					"how many steps of outlinks to follow (default: 1)",
					wholeNumber(0, 100),
				)
				.option(
					"--max-pages <number>",
					"follow no outlinks beyond this many pages in all",
					wholeNumber(1),
					100,
				)
				.option(
					"--resume",
					"go on with an interrupted list, without capturing its finished pages again",
				)
				.addOption(maxTimeOption())
				.option("--log <file>", "append one JSON line per result")
				.addOption(new Option("--quiet", "print only results and errors").conflicts("verbose"))
				.option("--verbose", "print each step"),
		),
	async run([sources], flags, terminal) {
		const session = new UrlSession(flags, terminal);
		const { engine, profile } = session;
		const providers = session.providers((_, member) => engine.chain.canCapture(member));
		const input = await readUrlInput(sources);
		const report = new SaveReport(terminal, engine.ports.clock, flags, input.problems);
		if (input.urls.length === 0 && input.problems.length > 0)
			throw new UsageError("There is no web address to save.");
		const { outlinks, outlinksExclude, depth, maxPages, parallel, quiet } = flags;
		const follows = Boolean(outlinks ?? outlinksExclude ?? depth);
		// Quiet drops the advice on keys, and never a warning.
		const services = providers.map(({ service }) => ({ provider: service.id, captures: !quiet }));
		for (const advice of adviceOn(services)) terminal.say(advice);
		if (follows && !hasWaybackKeys(keysFromEnvironment()))
			terminal.say("Warning: only a capture with keys reports outlinks, so none are followed.");

		const accepts = (url: string): boolean =>
			(outlinks?.test(url) ?? true) && !outlinksExclude?.test(url);
		const list = {
			name: shortName(input.name),
			urls: flags.https ? input.urls.map((url) => url.replace(/^http:/i, "https:")) : input.urls,
			isResumed: flags.resume ?? false,
			parallel,
			isShuffled: flags.resume && flags.maxTime !== undefined,
			follow: follows ? { accepts, depth: depth ?? 1, maxPages } : undefined,
		};
		try {
			await interruptibly(
				terminal,
				(signal) =>
					saveList(engine, providers, list, { profile, signal, options: flags.option }, report),
				deadlineOf(flags),
			);
		} catch (error) {
			if (!(error instanceof Interrupted || error instanceof OutOfTime)) throw error;
			const isOutOfTime = error instanceof OutOfTime;
			const code = await report.close(isOutOfTime);
			terminal.say(`${error.message} The same command with --resume goes on from here.`);
			return isOutOfTime ? code : EXIT.interrupted;
		}
		return report.close();
	},
};
