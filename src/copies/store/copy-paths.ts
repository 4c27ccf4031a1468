import { shortName } from "../../common/ids";
import { isNoteName } from "../../notes/dialect";
import { siteOf } from "../../pages/web-url";
import type { Profile } from "../../profiles/profile";
import { copyKey } from "../../vault/files/copy-index";
import { safeFileName } from "../file-names";

/** Obsidian and its plugins open these as documents of the vault, as they do notes. */
const ACTIVE_EXTENSIONS = ["base", "excalidraw"];

/** The profile's `copiesFolder` as a path in the vault. The profile's schema has refused any that is unsafe. */
export function copiesFolderOf({ copiesFolder }: Profile): string {
	return plainSpaces(copiesFolder.replace(/\/$/, ""));
}

/** Obsidian changes a path in this way, so the CLI must too if both are to use one name. */
function plainSpaces(path: string): string {
	return path.replace(/[\u00a0\u202f]/g, " ").normalize();
}

/** An extension under which a stranger's file is never taken for a note, a canvas or a base. */
export function inertExtension(wanted: string): string {
	const extension = wanted.slice(wanted.lastIndexOf(".") + 1).toLowerCase();
	if (!/^[a-z\d]{1,10}$/.test(extension)) return "bin";
	const isActive = isNoteName(`.${extension}`) || ACTIVE_EXTENSIONS.includes(extension);
	return isActive ? `${extension}.txt` : extension;
}

export function siteFolderName(page: string): string {
	return safeFileName(siteOf(new URL(page)));
}

/** The names to try for a copy, without an extension. The second depends only on the page. */
export function* copyNames(page: string, title: string): Generator<string, never> {
	const name = plainSpaces(safeFileName(title));
	const mark = shortName(copyKey(page));
	yield name;
	yield `${name} (${mark})`;
	for (let number = 2; ; number++) yield `${name} (${mark}-${number})`;
}
