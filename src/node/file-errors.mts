import { messageOf } from "../common/error-message";

const CAUSES: Record<string, string> = {
	EACCES: "permission denied",
	EPERM: "permission denied",
	EROFS: "the file system is read-only",
	ENOSPC: "the disk is full",
	EDQUOT: "the disk quota is used up",
	EFBIG: "the file would be too large",
	EEXIST: "a file is in the way",
	EISDIR: "it is a folder",
	ELOOP: "its symbolic links form a loop",
	ENOENT: "there is no such file or folder",
	ENOTDIR: "there is no such file or folder",
};

export function codeOf(error: unknown): string | undefined {
	return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

export function isMissing(error: unknown): boolean {
	return codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";
}

export function causeOf(error: unknown): string {
	return CAUSES[codeOf(error) ?? ""] ?? messageOf(error);
}

/** The cause in words, if an error or the one behind it says that access is not allowed. */
export function denialIn(error: unknown): string | undefined {
	if (["EACCES", "EPERM", "EROFS"].includes(codeOf(error) ?? "")) return causeOf(error);
	return error instanceof Error ? denialIn(error.cause) : undefined;
}

/** For `catch`, where a missing file is an answer and not a fault. */
export function undefinedIfMissing(error: unknown): undefined {
	if (isMissing(error)) return undefined;
	throw error;
}

/** Tries a step that not every file system or user can take, and tells whether it worked. */
export function ifSupported(step: () => void): boolean {
	try {
		step();
		return true;
	} catch {
		return false;
	}
}
