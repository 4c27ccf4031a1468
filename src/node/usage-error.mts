/** Bad arguments or unreadable input. The message says how to mend it. */
export class UsageError extends Error {
	override name = "UsageError";
}
