import { describeScope, forecastOf } from "../../runs/forecast";
import { describeSkips } from "../../runs/summary";
import type { Subcommand } from "../command";
import { exitCodeOf, linesOf, rowsOf, sayUnreadable, unreadableOf } from "../link-report";
import { type Flags, withRunOptions } from "../flags";
import { VaultSession } from "../session";

export const scan: Subcommand<[string[]], Flags> = {
	usage: "scan [paths...]",
	description: "List each link and what would happen to it. Sends and writes nothing.",
	example: "everlink scan Clippings/",
	options: withRunOptions,
	async run([paths], flags, terminal) {
		const session = new VaultSession(paths, flags, terminal);
		const plan = await session.plan(session.order({ title: "Scan" }));
		const forecast = await forecastOf(session.engine, plan);
		if (flags.json)
			terminal.printJson({
				summary: forecast,
				links: rowsOf([plan], false),
				unreadable: unreadableOf([plan]),
			});
		else terminal.printAll(linesOf(plan));
		sayUnreadable(terminal, [plan]);
		const skipped =
			forecast.skipped.length > 0 ? ` Skipped: ${describeSkips(forecast.skipped)}.` : "";
		terminal.say(describeScope(forecast) + skipped);
		return exitCodeOf([plan]);
	},
};
