import { archiveWithLeftovers } from "../../runs/leftovers";
import type { Subcommand } from "../command";
import { printDryRun } from "../forecast-report";
import { readSettings } from "../host/settings-file";
import { RunReport } from "../run-report";
import { type Flags, withRunOptions } from "../flags";
import { VaultSession } from "../session";

export const archive: Subcommand<[string[]], Flags> = {
	usage: "archive [paths...]",
	description:
		"Archive each link and add an archive link beside it. Also finishes what an earlier run left.",
	example: "everlink archive ~/Notes --snapshot note-date",
	options: (command) =>
		withRunOptions(command).option(
			"--dry-run",
			"show the plan and the edits; send and write nothing",
		),
	async run([paths], flags, terminal) {
		const session = new VaultSession(paths, flags, terminal);
		const { engine } = session;
		const order = session.order({ title: "Archive from the command line" });
		if (flags.dryRun) return printDryRun(engine, await session.plan(order), terminal, flags.json);

		const { notes, unreadable } = session.notes();
		const report = new RunReport(engine, terminal, flags.json);
		const job = { order, targets: notes.map((note) => ({ note })) };
		await archiveWithLeftovers(
			engine,
			() => readSettings(session.vault),
			job,
			(plan, isLeftover) => {
				if (isLeftover) terminal.say("Finishing what an earlier run left.");
				if (plan.order.title === order.title) plan.unreadable.push(...unreadable.splice(0));
				return report.carryOut(plan);
			},
		);
		return report.close();
	},
};
