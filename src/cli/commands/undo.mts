import { folderToUndo } from "../../node/vault/find-vault.mts";
import { describeUndo, describeUndoProgress, tallyOfUndo, undoLastRun } from "../../vault/undo";
import type { Subcommand } from "../command.mts";
import { exitCodeFor } from "../exit.mts";
import type { Flags } from "../flags.mts";
import { VaultSession } from "../session.mts";

export const undo: Subcommand<[string | undefined], Flags> = {
	usage: "undo [vault]",
	description:
		"Take back the edits of the last run, also in notes that were edited since, and remove its unchanged copies.",
	example: "everlink undo",
	async run([vault = "."], flags, terminal) {
		const { engine } = new VaultSession([folderToUndo(vault)], flags, terminal);
		const report = await undoLastRun(engine, undefined, (progress) => {
			if (terminal.isInteractive) terminal.setStatus(describeUndoProgress(progress));
		}).finally(() => terminal.setStatus(""));
		if (flags.json) terminal.printJson(report);
		else
			terminal.printAll([
				...report.missed.map(
					({ note, text, reason }) => `${note}  not undone  ${text}  (${reason})`,
				),
				...(report.copies?.kept ?? []).map(({ path, reason }) => `${path}  kept  (${reason})`),
				describeUndo(report),
			]);
		const { done, failed } = tallyOfUndo(report);
		return exitCodeFor(done, failed);
	},
};
