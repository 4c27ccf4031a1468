import { type Dirent, lstatSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { dirname, isAbsolute, relative, sep } from "node:path";
import { causeOf, isMissing } from "../file-errors.mts";
import { UsageError } from "../usage-error.mts";

export const NOT_UTF8 = "its name is not valid UTF-8, so it has to be renamed first";
const NOT_A_GLOB = "A path is not a glob. Name a folder to work on all of its notes.";

/** Node shows the bytes that it cannot decode as U+FFFD, and then finds no file of that name. */
export function hasUndecodableName(path: string): boolean {
	return path.includes("\uFFFD") && !hasEntry(path);
}

export function statOf(path: string): Stats {
	try {
		return statSync(path);
	} catch (error) {
		const cause = hasUndecodableName(path) ? NOT_UTF8 : causeOf(error);
		const advice = isMissing(error) && path.includes("*") ? ` ${NOT_A_GLOB}` : "";
		throw new UsageError(`${path}: ${cause}.${advice}`);
	}
}

/** Also true for a symbolic link that leads nowhere. */
export function hasEntry(path: string): boolean {
	try {
		lstatSync(path);
		return true;
	} catch {
		return false;
	}
}

export function isFolder(path: string): boolean {
	try {
		return statSync(path).isDirectory();
	} catch {
		return false;
	}
}

export function isBrokenLink(path: string): boolean {
	try {
		statSync(path);
		return false;
	} catch (error) {
		return isMissing(error) && hasEntry(path);
	}
}

/** The names in a folder; none if it cannot be listed. */
export function namesIn(folder: string): string[] {
	try {
		return readdirSync(folder);
	} catch {
		return [];
	}
}

export function realOrSame(path: string): string {
	try {
		return realpathSync.native(path);
	} catch {
		return path;
	}
}

export function isWithin(folder: string, path: string): boolean {
	const way = relative(folder, path);
	return !isAbsolute(way) && way.split(sep)[0] !== "..";
}

/** The folder itself, and then each one above it. */
export function upFrom(folder: string): string[] {
	return folder === dirname(folder) ? [folder] : [folder, ...upFrom(dirname(folder))];
}

/** A path as the core names a note: relative to the root, with forward slashes. */
export function notePath(root: string, path: string): string {
	return relative(root, path).replaceAll(sep, "/");
}

/** None for a folder that cannot be read. */
export function entriesOf(folder: string): Dirent[] {
	try {
		return readdirSync(folder, { withFileTypes: true });
	} catch {
		return [];
	}
}
