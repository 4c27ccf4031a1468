import { describeScope } from "../../runs/forecast-words";
import { scanNotes } from "../../runs/scan";
import { describeSkips } from "../../runs/summary";
import type { Subcommand } from "../command";
import { type Flags, withRunOptions } from "../flags";
import { exitCodeOfReading, rowsIn, sayUnreadable, unreadableOf } from "../link-report";
import { RowPrinter } from "../row-printer";
import { VaultSession } from "../session";

export const scan: Subcommand<[string[]], Flags> = {
	usage: "scan [paths...]",
	description: "List each link and what would happen to it. Sends and writes nothing.",
	example: "everlink scan Clippings/",
	options: withRunOptions,
	async run([paths], flags, terminal) {
		const session = new VaultSession(paths, flags, terminal);
		const order = session.order({ title: "Scan" });
		const listed = session.notes();
		const printer = new RowPrinter(terminal, flags.json ?? false);
		const { forecast, ...pass } = await scanNotes(session.engine, order, listed.notes, (note) =>
			printer.add(rowsIn(note, false)),
		);
		pass.unreadable.push(...listed.unreadable);
		printer.end({ summary: forecast, unreadable: unreadableOf([pass]) });
		sayUnreadable(terminal, [pass]);
		const skipped =
			forecast.skipped.length > 0 ? ` Skipped: ${describeSkips(forecast.skipped)}.` : "";
		terminal.say(describeScope(forecast) + skipped);
		return exitCodeOfReading([pass]);
	},
};
