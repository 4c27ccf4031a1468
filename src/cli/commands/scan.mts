import { describeScope } from "../../archiving/report/forecast-words";
import { rowsIn } from "../../archiving/report/link-rows";
import { scanNotes } from "../../archiving/report/scan";
import { describeSkips } from "../../archiving/report/summary";
import type { Subcommand } from "../command.mts";
import { type Flags, withRunOptions } from "../flags.mts";
import { exitCodeOfReading, omittedJson } from "../output/runs/link-report.mts";
import { RowPrinter } from "../output/runs/row-printer.mts";
import { VaultSession } from "../session.mts";

export const scan: Subcommand<[string[]], Flags> = {
	usage: "scan [paths...]",
	description: "List each link and what would happen to it. Sends and writes nothing.",
	example: "everlink scan Clippings/",
	options: withRunOptions,
	async run([paths], flags, terminal) {
		const session = new VaultSession(paths, flags, terminal, { storing: "optional" });
		const spec = session.spec({ title: "Scan" });
		const listed = await session.notesInScope(spec);
		const printer = new RowPrinter(session.reporter);
		const { forecast, ...pass } = await scanNotes(session.engine, spec, listed.notes, (note) =>
			printer.add(rowsIn(note, false)),
		);
		pass.unreadable.push(...listed.unreadable);
		pass.excluded = listed.excluded;
		printer.end({ summary: forecast, ...omittedJson([pass]) });
		session.reporter.sayOmitted([pass]);
		const skipped =
			forecast.skipped.length > 0 ? ` Skipped: ${describeSkips(forecast.skipped)}.` : "";
		terminal.say(describeScope(forecast) + skipped);
		return exitCodeOfReading([pass]);
	},
};
