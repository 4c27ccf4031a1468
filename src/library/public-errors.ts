import { messageOf } from "../common/error-message";
import { failedAs } from "../network/service-error";
import { ArchiveError, UnsupportedError } from "./errors";

/** Runs a public call, and lets only the public errors and an abort's own reason out of it. */
export async function publicly<T>(
	signal: AbortSignal | undefined,
	work: () => Promise<T>,
): Promise<T> {
	try {
		signal?.throwIfAborted();
		return await work();
	} catch (error) {
		signal?.throwIfAborted();
		if (error instanceof ArchiveError) throw error;
		const isUnsupported = failedAs(error, "unsupported");
		throw new (isUnsupported ? UnsupportedError : ArchiveError)(messageOf(error), { cause: error });
	}
}
