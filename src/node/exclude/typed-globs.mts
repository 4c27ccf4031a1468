import { existsSync } from "node:fs";
import { isAbsolute, resolve, sep } from "node:path";
import { UsageError } from "../usage-error.mts";
import { isWithin } from "../vault/folders.mts";
import { globsForRoot } from "../vault/root-globs.mts";
import { isAnchored } from "../../vault/moved-globs";

const MOST_ALTERNATIVES = 1000;

/** `*.{md,mdx}` is `*.md` and `*.mdx`. The glob itself is kept, since a name may have braces. */
function withoutBraces(glob: string): string[] {
	const all = new Set([glob]);
	// The set grows as it is read.
	for (const each of all) {
		const [group, list] = /\{([^{},]*,[^{}]*)\}/.exec(each) ?? [];
		if (group === undefined || list === undefined) continue;
		for (const choice of list.split(",")) all.add(each.replace(group, () => choice));
		if (all.size > MOST_ALTERNATIVES)
			throw new UsageError(`--exclude ${glob}: it has too many alternatives in braces.`);
	}
	return [...all];
}

/** The start of a glob that exists on disk is a path, which may have `..`, links or brackets in it. */
function fromFolder(root: string, folder: string, glob: string): string[] {
	const parts = glob.split("/");
	const pathOf = (length: number): string =>
		resolve(folder, parts.slice(0, length).join("/") || sep);
	let length = parts.length;
	while (length > 0 && !existsSync(pathOf(length))) length--;
	const start = length === 0 ? folder : pathOf(length);
	if (length < parts.length)
		return globsForRoot(root, start, [`/${parts.slice(length).join("/")}`]);
	// A path that is whole may be a note or a folder.
	return globsForRoot(root, start, ["*"]).map((moved) => moved.replace(/\/\*\*\/\*$/, ""));
}

function readingsOf(root: string, here: string, glob: string): [string[], string[]] {
	if (/^\.\.?\/?$/.test(glob)) return [fromFolder(root, here, glob), []];
	if (!isAnchored(glob) || glob.startsWith("**/"))
		return [isWithin(here, root) ? globsForRoot(root, here, [glob]) : [glob], []];
	const isOutside = !isWithin(root, here);
	const relative = glob.replace(/^\/+/, "");
	const fromRoot = isOutside || isAbsolute(glob) ? fromFolder(root, root, relative) : [];
	const fromHere = isAbsolute(glob) ? fromFolder(root, here, relative) : [];
	return [fromFolder(root, here, glob), fromHere.length > 0 ? fromHere : fromRoot];
}

/**
 * What a glob on the command line may mean, as globs from the root, the usual meaning first. A name
 * matches at any depth, and a path starts at the folder `here`. Failing that, `/drafts` is no
 * absolute path, and a path that is typed outside the vault starts at the vault's root.
 */
export function meaningsOf(root: string, here: string, typed: string): string[][] {
	const each = withoutBraces(typed.replaceAll(sep, "/")).map((glob) =>
		readingsOf(root, here, glob),
	);
	return [each.flatMap(([usual]) => usual), each.flatMap(([, other]) => other)];
}
