import type { Settings } from "../profiles/settings";
import { archiveWithLeftovers, leftoversFor } from "../runs/leftovers";
import type { RunOptions } from "../runs/order";
import { count } from "../runs/wording";
import type { Flags } from "./flags";
import { printDryRun } from "./forecast-report";
import { readSettings } from "./host/settings-file";
import { RunReport } from "./run-report";
import { VaultSession } from "./session";
import type { Terminal } from "./terminal";

/** `archive` and `rescue` are this, with their own options. Returns the exit code. */
export async function archivePaths(
	paths: string[],
	flags: Flags,
	terminal: Terminal,
	options: RunOptions,
): Promise<number> {
	const session = new VaultSession(paths, flags, terminal);
	const { engine } = session;
	const order = session.order(options);
	const vaultSettings = (): Settings => readSettings(session.vault);
	if (flags.dryRun) {
		await engine.stores.runs.file.load();
		for (const left of leftoversFor(engine, vaultSettings, order)) {
			terminal.say(
				`It would also finish "${left.order.title}", in ${count(left.targets.length, "note")}. \`everlink cancel\` drops that.`,
			);
		}
		return printDryRun(engine, await session.plan(order), terminal, flags.json);
	}

	const { notes, unreadable } = session.notes();
	const report = new RunReport(engine, terminal, flags.json);
	const job = { order, targets: notes.map((note) => ({ note })) };
	await archiveWithLeftovers(engine, vaultSettings, job, (plan, isLeftover) => {
		if (isLeftover) terminal.say("Finishing what an earlier run left.");
		plan.unreadable.push(...unreadable.splice(0));
		return report.carryOut(plan);
	});
	return report.close();
}
