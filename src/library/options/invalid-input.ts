import { ArchiveError } from "../errors";

/** The error for an argument or option that cannot be used. */
export function invalidInput(message: string): ArchiveError {
	return new ArchiveError(message, { kind: "invalid-input" });
}
