/** What every call rejects with, unless it was aborted. */
export class ArchiveError extends Error {
	override name = "ArchiveError";
}

/** None of the client's providers can do what was asked. */
export class UnsupportedError extends ArchiveError {
	override name = "UnsupportedError";
}
