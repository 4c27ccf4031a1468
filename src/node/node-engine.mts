import { hostname } from "node:os";
import type { Keys } from "../providers/provider";
import type { Identity } from "../stores/vault-lock";
import { Engine } from "../vault/engine";
import { codeOf } from "./file-errors.mts";
import { nodeClock } from "./node-clock.mts";
import { nodeHttp } from "./node-http.mts";
import { nodeNotes } from "./node-notes.mts";
import { nodeStorage } from "./node-storage.mts";
import type { Vault } from "./vault-paths.mts";

export function keysFromEnvironment(): Keys {
	const { IA_ACCESS_KEY_ID, IA_SECRET_ACCESS_KEY, PERMA_API_KEY } = process.env;
	return { iaAccess: IA_ACCESS_KEY_ID, iaSecret: IA_SECRET_ACCESS_KEY, perma: PERMA_API_KEY };
}

function identity(): Identity {
	const holder = { host: "cli" as const, device: hostname(), pid: process.pid };
	return {
		holder,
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

export function nodeEngine(
	vault: Vault,
	warn: (message: string) => void,
	keys = keysFromEnvironment,
): Engine {
	const ports = {
		http: nodeHttp,
		clock: nodeClock,
		notes: nodeNotes(vault.root, vault.isObsidian),
		storage: nodeStorage(vault.folder),
	};
	return new Engine({ ports, identity: identity(), keys, warn });
}
