import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ignore, { type Ignore } from "ignore";
import { decodeNote } from "../../notes/note-text";
import { globFromAbove } from "../../vault/moved-globs";
import type { Exclusion } from "../../vault/scope";
import { causeOf } from "../file-errors.mts";
import { UsageError } from "../usage-error.mts";
import { hasEntry, isFolder, notePath } from "./folders.mts";
import { repositoryAround } from "./markers.mts";

function linesOf(file: string): string[] {
	if (!hasEntry(file) || isFolder(file)) return [];
	try {
		return decodeLines(readFileSync(file)).filter((line) => !/^(#|\s*$)/.test(line));
	} catch (error) {
		throw new UsageError(
			`${file} says which notes to leave out, but it cannot be read (${causeOf(error)}).`,
		);
	}
}

/** A comment in a legacy encoding does no harm, but a pattern in one would not match. */
function decodeLines(bytes: Buffer): string[] {
	const patterns = bytes.includes(0)
		? bytes
		: Buffer.from(bytes.toString("latin1").replace(/^#.*/gm, ""), "latin1");
	return decodeNote(patterns).text.normalize().split(/\r?\n/);
}

/** The notes that git ignores, by every `.gitignore` from the repository's root down to the note. */
export function gitignoreExclusion(root: string): Exclusion {
	const top = repositoryAround(root) ?? root;
	const prefix = notePath(top, root);
	// Git ignores case where the file system usually does.
	const options = { allowRelativePaths: true, ignorecase: process.platform !== "linux" };
	const byFolder = new Map<string, Ignore | undefined>();

	const rulesIn = (folder: string): Ignore | undefined => {
		if (byFolder.has(folder)) return byFolder.get(folder);
		const above = folder === "." ? undefined : rulesIn(posix.dirname(folder));
		// Git does not look into an ignored folder.
		const lines = above?.ignores(`${folder}/`) ? [] : linesOf(join(top, folder, ".gitignore"));
		const own = lines.map((line) => globFromAbove(folder, line));
		const rules =
			own.length === 0
				? above
				: ignore(options)
						.add(above ?? [])
						.add(own);
		byFolder.set(folder, rules);
		return rules;
	};
	return {
		reason: "gitignore",
		matches(note) {
			const path = prefix === "" ? note : `${prefix}/${note}`;
			return rulesIn(posix.dirname(path))?.ignores(path.normalize()) ?? false;
		},
	};
}
