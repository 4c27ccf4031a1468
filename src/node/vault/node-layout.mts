import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { obsidianExclusions } from "../../vault/obsidian-exclusions";
import type { VaultLayout } from "../../vault/scope";
import type { Vault } from "./find-vault.mts";
import { entriesOf, isBrokenLink, isWithin, notePath, realOrSame } from "./folders.mts";
import { gitignoreExclusion } from "./gitignore.mts";
import { undefinedIfMissing } from "../file-errors.mts";
import {
	configFoldersIn,
	hasCommittedSettings,
	hasSettingsInState,
	ownerOf,
	STATE_FOLDER,
} from "./markers.mts";

/** What is known of a folder that is given by its real path. */
interface Folder {
	isInObsidianVault: boolean;
	/** The nearest folder at or above it that is a vault or has settings. */
	owner?: string;
	/** The names of its symbolic links. */
	links: Set<string>;
}

function cached<T>(compute: (key: string) => T): (key: string) => T {
	const known = new Map<string, T>();
	return (key) => known.get(key) ?? (known.set(key, compute(key)).get(key) as T);
}

function readConfigFile(path: string): Uint8Array | undefined {
	if (isBrokenLink(path)) throw new Error("it is a symbolic link that leads nowhere");
	try {
		return readFileSync(path);
	} catch (error) {
		return undefinedIfMissing(error);
	}
}

/** Where a vault's notes really lie. It looks at each folder once, and at no note but a link. */
export function nodeLayout({ root, owner, configs, isObsidian }: Vault): Required<VaultLayout> {
	const realRoot = realOrSame(root);
	const ownOwner = ownerOf(isWithin(root, owner) ? realOrSame(owner) : realRoot);
	// A run in a part of a vault that has its own `everlink.json` also obeys the vault's settings.
	const isObeyed = cached(
		(folder) =>
			ownOwner !== undefined &&
			(folder === ownOwner || (isWithin(realRoot, folder) && isWithin(folder, ownOwner))),
	);
	const folderAt: (real: string) => Folder = cached((real) => {
		const above = real === dirname(real) ? undefined : folderAt(dirname(real));
		const entries = entriesOf(real);
		const dotted = entries.flatMap(({ name }) => (name.startsWith(".") ? name : []));
		const isVault = dotted.length > 0 && configFoldersIn(real, dotted).length > 0;
		const isInObsidianVault = isVault || above?.isInObsidianVault === true;
		const hasSettings =
			hasCommittedSettings(real) ||
			(!isInObsidianVault && dotted.includes(STATE_FOLDER) && hasSettingsInState(real));
		return {
			isInObsidianVault,
			owner: isVault || hasSettings ? real : above?.owner,
			links: new Set(entries.filter((entry) => entry.isSymbolicLink()).map(({ name }) => name)),
		};
	});
	const placeOf = cached((folder) => {
		const real = realOrSame(join(root, folder));
		return { real, isDirect: real === join(realRoot, folder) };
	});
	/** The folder that really holds a note, and the note's real path if a link leads to it. */
	const find = (note: string): { folder: string; linked?: string } => {
		const { real, isDirect } = placeOf(dirname(note));
		const name = basename(note);
		if (isDirect && !folderAt(real).links.has(name)) return { folder: real };
		const linked = realOrSame(join(real, name));
		return { folder: dirname(linked), linked };
	};

	return {
		async exclusions() {
			if (!isObsidian) return [gitignoreExclusion(root)];
			const read = (path: string): Promise<Uint8Array | undefined> =>
				Promise.resolve(readConfigFile(path));
			const each = configs.map((config) => obsidianExclusions(read, join(root, config)));
			return (await Promise.all(each)).flat();
		},
		otherVaultOf(note) {
			const found = folderAt(find(note).folder).owner;
			return found === undefined || isObeyed(found) ? undefined : found;
		},
		realPathOf(note) {
			const { linked } = find(note);
			return linked && isWithin(realRoot, linked) ? notePath(realRoot, linked) : undefined;
		},
	};
}
