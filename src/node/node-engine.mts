import { hostname } from "node:os";
import { normalize } from "node:path";
import { shortName } from "../common/ids";
import { NoteError } from "../notes/note-text";
import type { Notes, Storage } from "../ports";
import type { Keys } from "../providers/provider";
import type { Identity } from "../stores/vault-lock";
import { Engine } from "../vault/engine";
import { refusingCopies } from "../vault/files/refuse-copies";
import type { VaultLayout } from "../vault/scope";
import { codeOf } from "./file-errors.mts";
import { nodeClock } from "./node-clock.mts";
import { nodeFiles } from "./node-files.mts";
import { nodeHttp } from "./node-http.mts";
import { nodeNotes } from "./node-notes.mts";
import type { Vault } from "./vault/find-vault.mts";
import { PLUGIN_FOLDER } from "./vault/markers.mts";
import { nodeLayout } from "./vault/node-layout.mts";
import { optionalStorage } from "./vault/optional-storage.mts";
import { stateStorage } from "./vault/state-storage.mts";

export function keysFromEnvironment(): Keys {
	const { IA_ACCESS_KEY_ID, IA_SECRET_ACCESS_KEY, PERMA_API_KEY } = process.env;
	return { iaAccess: IA_ACCESS_KEY_ID, iaSecret: IA_SECRET_ACCESS_KEY, perma: PERMA_API_KEY };
}

function identity(deadline?: number): Identity {
	const holder = { host: "cli" as const, device: hostname(), pid: process.pid };
	return {
		holder,
		deadline,
		isAlive({ device, pid }) {
			// Our own id may be that of a dead process in an earlier container.
			if (device !== holder.device || pid === undefined || pid <= 0 || pid === holder.pid)
				return undefined;
			try {
				// Signal 0 sends nothing; it only asks whether the process exists.
				return process.kill(pid, 0);
			} catch (error) {
				return codeOf(error) !== "ESRCH";
			}
		},
	};
}

/** A failed list or a log may name a note of another vault, whose filters are not known here. */
function ownNotes(notes: Notes, layout: VaultLayout): Notes {
	return {
		...notes,
		read(note) {
			const vault = layout.otherVaultOf?.(note);
			return vault === undefined
				? notes.read(note)
				: Promise.reject(new NoteError(`it is in another vault (${vault})`));
		},
	};
}

/**
 * What a state folder that cannot be written means for the work: it cannot be done (`required`),
 * it is done and the user hears that its results were not kept (`wanted`), or nothing (`optional`).
 */
export type Storing = "required" | "wanted" | "optional";

export interface EngineOptions extends Pick<Identity, "deadline"> {
	keys?: () => Keys;
	storing?: Storing;
}

function storageFor(vault: Vault, storing: Storing, warn: (message: string) => void): Storage {
	if (storing === "required") return stateStorage(vault);
	const onNotKept = (cause: string): void => {
		if (storing === "wanted")
			warn(`The results could not be kept, because ${vault.folder} cannot be written (${cause}).`);
	};
	return optionalStorage(stateStorage(vault), { onNotKept, warn });
}

export function nodeEngine(
	vault: Vault,
	warn: (message: string) => void,
	{ keys = keysFromEnvironment, deadline, storing = "required" }: EngineOptions = {},
): Engine {
	const layout = nodeLayout(vault);
	const ports = {
		http: nodeHttp,
		clock: nodeClock,
		notes: refusingCopies(ownNotes(nodeNotes(vault.root, vault.isObsidian), layout)),
		files: nodeFiles(vault, layout),
		storage: storageFor(vault, storing, warn),
	};
	// Only the plugin's folder is synced. Elsewhere a CI machine must go on under each new host name.
	const device = vault.folder.endsWith(normalize(PLUGIN_FOLDER))
		? `cli-${shortName(hostname())}`
		: undefined;
	return new Engine({ ports, layout, device, identity: identity(deadline), keys, warn });
}
