import { folderToUndo } from "../../node/vault/find-vault.mts";
import {
	describeUndo,
	describeUndoProgress,
	tallyOfUndo,
	undoLastRun,
	type UndoReport,
} from "../../vault/undo";
import type { Subcommand } from "../command.mts";
import { exitCodeFor } from "../exit.mts";
import type { Flags } from "../flags.mts";
import type { Result } from "../output/result.mts";
import { VaultSession } from "../session.mts";

/** The edits and the copies that an undo has left in place. */
function leftAsResults({ missed, copies }: UndoReport): Result[] {
	return [
		...missed.map(({ note, text, reason }): Result => ({
			level: "error",
			note,
			status: "not undone",
			url: text,
			reason,
		})),
		...(copies?.kept ?? []).map(({ path, failed, reason }): Result => ({
			level: failed ? "error" : "warning",
			note: path,
			status: "kept",
			reason,
		})),
	];
}

export const undo: Subcommand<[string | undefined], Flags> = {
	usage: "undo [vault]",
	description:
		"Take back the edits of the last run, also in notes that were edited since, and remove its unchanged copies.",
	example: "everlink undo",
	async run([vault = "."], flags, terminal) {
		const { engine, reporter } = new VaultSession([folderToUndo(vault)], flags, terminal);
		const report = await undoLastRun(engine, undefined, (progress) => {
			if (terminal.isInteractive) terminal.setStatus(describeUndoProgress(progress));
		}).finally(() => terminal.setStatus(""));
		reporter.list(leftAsResults(report));
		if (flags.json) terminal.printJson(report);
		else terminal.print(describeUndo(report));
		const { done, failed } = tallyOfUndo(report);
		return exitCodeFor(done, failed);
	},
};
