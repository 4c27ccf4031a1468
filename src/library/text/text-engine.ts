import type { Keys } from "../../providers/provider";
import { allProviders } from "../../providers/registry";
import type { UrlTools } from "../../urls/url-tools";
import { Engine } from "../../vault/engine";
import { toolsInMemory } from "../memory-tools";
import { noFiles, oneNote, storageInMemory } from "./memory-ports.mts";

/**
 * An archive limits the whole program, not one call. So calls with the same keys wait in the same
 * lanes, and a page that two of them name is captured once.
 */
const toolsByKeys = new Map<string, UrlTools>();

function sharedTools(keys: Keys): UrlTools {
	const id = JSON.stringify([keys.iaAccess, keys.iaSecret, keys.perma].map((key) => key ?? ""));
	let tools = toolsByKeys.get(id);
	if (!tools) {
		tools = toolsInMemory();
		tools.providers.all.push(...allProviders(tools.network, () => keys).all);
		toolsByKeys.set(id, tools);
	}
	return tools;
}

/** The core for one text. Its stores last as long as the call, and nothing is on disk. */
export function textEngine(
	{ body, isObsidian }: { body: string; isObsidian: boolean },
	keys: Keys,
	warn: (message: string) => void,
): Engine {
	const shared = sharedTools(keys);
	const { http, clock } = shared.network;
	const notes = oneNote(body, isObsidian, clock);
	return new Engine({
		ports: { http, clock, notes, files: noFiles, storage: storageInMemory() },
		identity: { holder: { host: "cli", device: "" }, isAlive: () => undefined, isAlone: true },
		keys: () => keys,
		shared,
		warn,
	});
}
