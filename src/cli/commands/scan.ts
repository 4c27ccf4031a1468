import type { NotePass } from "../../runs/each-note";
import { describeScope, forecastOf, type Scope } from "../../runs/forecast";
import { scanNotes } from "../../runs/scan";
import { describeSkips } from "../../runs/summary";
import type { Order } from "../../stores/unfinished-runs";
import type { Subcommand } from "../command";
import { type Flags, withRunOptions } from "../flags";
import {
	decisionRow,
	exitCodeOfReading,
	lineOf,
	rowsOf,
	sayUnreadable,
	unreadableOf,
} from "../link-report";
import { VaultSession } from "../session";
import type { Terminal } from "../terminal";

const LINES_PER_WRITE = 500;

type Printer = (
	session: VaultSession,
	order: Order,
	terminal: Terminal,
) => Promise<Scope & NotePass>;

const printLines: Printer = async (session, order, terminal) => {
	const { notes, unreadable } = session.notes();
	const lines: string[] = [];
	const result = await scanNotes(session.engine, order, notes, (note, line, decision) => {
		lines.push(lineOf(decisionRow(note, line, decision)));
		if (lines.length === LINES_PER_WRITE) terminal.printAll(lines.splice(0));
	});
	terminal.printAll(lines);
	return { ...result, unreadable: [...result.unreadable, ...unreadable] };
};

/** The document starts with a forecast, which takes a whole plan. */
const printJson: Printer = async (session, order, terminal) => {
	const plan = await session.plan(order);
	const summary = await forecastOf(session.engine, plan);
	terminal.printJson({ summary, links: rowsOf([plan], false), unreadable: unreadableOf([plan]) });
	return { ...summary, unreadable: plan.unreadable };
};

export const scan: Subcommand<[string[]], Flags> = {
	usage: "scan [paths...]",
	description: "List each link and what would happen to it. Sends and writes nothing.",
	example: "everlink scan Clippings/",
	options: withRunOptions,
	async run([paths], flags, terminal) {
		const session = new VaultSession(paths, flags, terminal);
		const print = flags.json ? printJson : printLines;
		const result = await print(session, session.order({ title: "Scan" }), terminal);
		sayUnreadable(terminal, [result]);
		const skipped = result.skipped.length > 0 ? ` Skipped: ${describeSkips(result.skipped)}.` : "";
		terminal.say(describeScope(result) + skipped);
		return exitCodeOfReading([result]);
	},
};
