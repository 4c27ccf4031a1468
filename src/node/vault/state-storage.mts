import { createHash } from "node:crypto";
import { accessSync, constants, existsSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { Storage } from "../../ports";
import { LOCKS_FOLDER } from "../../stores/vault-lock";
import { denialIn } from "../file-errors.mts";
import { nodeStorage } from "../node-storage.mts";
import type { Vault } from "./find-vault.mts";
import { upFrom } from "./folders.mts";
import { SETTINGS_FILE, STATE_FOLDER } from "./markers.mts";

const GITIGNORE = `# Everlink's state belongs to this copy of the notes. Only the settings are shared.\n*\n!${SETTINGS_FILE}\n`;

/** Work that changes anything starts with the lock, so that is where a read-only checkout shows. */
function explainingLock(folder: string, storage: Storage): Storage {
	return {
		...storage,
		write: (name, text) =>
			storage.write(name, text).catch((cause: unknown) => {
				const denial = name.startsWith(`${LOCKS_FOLDER}/`) ? denialIn(cause) : undefined;
				if (denial === undefined) throw cause;
				throw new Error(
					`${folder} cannot be written (${denial}), and this work has to be recorded there. Checks and dry runs need no right to write.`,
					{ cause },
				);
			}),
	};
}

/** A vault's stores. A `.everlink` folder keeps itself out of git from its first write. */
export function stateStorage({ folder }: Vault): Storage {
	const storage = explainingLock(folder, nodeStorage(folder));
	if (basename(folder) !== STATE_FOLDER) return storage;
	let hidden: Promise<void> | undefined;
	const hide = async (): Promise<void> => {
		if ((await storage.size(".gitignore")) === undefined)
			await storage.write(".gitignore", GITIGNORE);
	};
	return {
		...storage,
		async write(...args) {
			await storage.write(...args);
			await (hidden ??= hide());
		},
	};
}

/** Whether a folder can be written, or else made. */
export function isWritable(folder: string): boolean {
	try {
		accessSync(upFrom(folder).find((above) => existsSync(above)) ?? folder, constants.W_OK);
		return true;
	} catch {
		return false;
	}
}

/** Where commands on URLs keep their cache and unfinished lists for a folder that has no state. */
export function userStateFolder({ root }: Vault): string {
	const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
	const usual = XDG_STATE_HOME || LOCALAPPDATA || join(homedir(), ".local", "state");
	const name = createHash("sha256").update(root).digest("hex").slice(0, 16);
	return join(isWritable(usual) ? usual : tmpdir(), "everlink", name);
}
