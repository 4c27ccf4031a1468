import { shortName } from "../../common/ids";
import { isNoteName } from "../../notes/dialect";
import { copyKey } from "../../vault/files/copy-index";
import { safeFileName } from "../file-names";

/** Each pattern is tried on the folder as it is written, with forward slashes. */
const FOLDER_FAULTS: [RegExp, string][] = [
	[/^(?:\/|~(?:\/|$)|[a-z]:)/i, "is an absolute path"],
	[/(?:^|\/)\.\.(?:\/|$)/, "leads out of the vault"],
	[/^[./]*$/, "names no folder"],
	[/(?:^|\/)(?:\.[^/]|node_modules(?:\/|$))/, "is hidden, so its copies would not be found again"],
	[
		/[<>:"|?*\p{Cc}]|[^/][. ](?:\/|$)|(?:^|\/)(?:con|prn|aux|nul|com\d|lpt\d)(?:[./]|$)/iu,
		"has a name that some systems do not allow",
	],
];

/** Obsidian and its plugins open these as documents of the vault, as they do notes. */
const ACTIVE_EXTENSIONS = ["base", "excalidraw"];

/** The profile's `copiesFolder` as a path in the vault. Throws if copies cannot be kept there. */
export function checkedCopiesFolder(written: string): string {
	const folder = written.trim().replaceAll("\\", "/");
	const fault = FOLDER_FAULTS.find(([pattern]) => pattern.test(folder))?.[1];
	if (fault !== undefined)
		throw new Error(
			`The folder for copies, ${JSON.stringify(written)}, ${fault}. Set copiesFolder to a folder inside the vault, such as "Everlink copies".`,
		);
	const names = folder.split("/").filter((name) => name !== "" && name !== ".");
	return plainSpaces(names.join("/"));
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
	return safeFileName(new URL(page).hostname.replace(/^www\./, ""));
}

/** The names to try for a copy, without an extension. The second depends only on the page. */
export function* copyNames(page: string, title: string): Generator<string, never> {
	const name = plainSpaces(safeFileName(title));
	const mark = shortName(copyKey(page));
	yield name;
	yield `${name} (${mark})`;
	for (let number = 2; ; number++) yield `${name} (${mark}-${number})`;
}
