/** A file in the vault that cannot be read, saved or removed. The message is a whole sentence. */
export class FileError extends Error {
	override name = "FileError";

	constructor(
		path: string,
		verb: "read" | "saved" | "removed",
		readonly reason: string,
		readonly isDiskFull = false,
	) {
		super(`"${path}" cannot be ${verb}: ${reason}.`);
	}
}
