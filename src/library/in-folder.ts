import { OpenVault, type VaultOptions } from "../node/open-vault.mts";
import { throwIfNotNoteOrFolder } from "../node/vault/list-notes.mts";
import { NoteScope } from "../vault/scope";
import { invalidInput } from "./options/invalid-input";
import { warnOfOption } from "./options/warn-of-option.mts";
import { failingAs, publicly, untilAborted } from "./public-errors";
import type { FolderOptions } from "./types";

/** Does a call's work in a folder. What is wrong with its path or its settings shows before that. */
export function inFolder<T>(
	path: string,
	{ signal, log, profile, exclude }: FolderOptions,
	options: Pick<VaultOptions, "keys" | "storing">,
	work: (folder: OpenVault) => Promise<T>,
): Promise<T> {
	return publicly(signal, async () => {
		if (typeof path !== "string") throw invalidInput("The path has to be a string.");
		const folder = await failingAs("invalid-input", () => {
			const all = { ...options, profile, exclude, globsMayStartAtPaths: true };
			const opened = new OpenVault([path], (message) => log?.(message), all);
			throwIfNotNoteOrFolder(path);
			return opened;
		});
		await failingAs("settings", () => folder.settings());
		const scope = { profile: folder.profile() };
		await failingAs("settings", () => NoteScope.load(folder.engine, scope));
		for (const remark of folder.excludes.remarks) warnOfOption(remark.replace(/^--/, ""), log);
		return untilAborted(folder.engine, signal, () => work(folder));
	});
}
