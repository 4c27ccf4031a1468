import { messageOf } from "../common/error-message";
import { onAbort } from "../common/time";
import { failedAs, ServiceError } from "../network/service-error";
import { throwIfProxyIsInvalid } from "../node/http/proxies.mts";
import { UsageError } from "../node/usage-error.mts";
import { SettingError } from "../profiles/setting-error";
import { VaultBusyError } from "../stores/vault-lock";
import { DownloadError, downloadErrorOf } from "../urls/download-errors";
import { PrivateAddress } from "../urls/url-tools";
import type { Engine } from "../vault/engine";
import { ArchiveError, type ErrorKind, UnsupportedError } from "./errors";

/** A class comes before the one that it extends. */
const KINDS: [new (...args: never[]) => Error, ErrorKind][] = [
	[PrivateAddress, "private"],
	[SettingError, "invalid-input"],
	[UsageError, "settings"],
	[VaultBusyError, "locked"],
];

export function kindOf(error: unknown): ErrorKind {
	if (error instanceof DownloadError) return error.kind;
	if (failedAs(error, "unsupported")) return "unsupported";
	if (error instanceof ServiceError) return downloadErrorOf(error).kind;
	return KINDS.find(([type]) => error instanceof type)?.[1] ?? "other";
}

export function publicError(cause: unknown, kind = kindOf(cause)): ArchiveError {
	if (cause instanceof ArchiveError) return cause;
	const type = kind === "unsupported" ? UnsupportedError : ArchiveError;
	return new type(messageOf(cause), { kind, cause });
}

/** Runs a step whose every failure has one meaning. */
export async function failingAs<T>(kind: ErrorKind, step: () => T | Promise<T>): Promise<T> {
	try {
		return await step();
	} catch (error) {
		throw publicError(error, kind);
	}
}

/** Runs a public call, and lets only the public errors and an abort's own reason out of it. */
export async function publicly<T>(
	signal: AbortSignal | undefined,
	work: () => Promise<T>,
): Promise<T> {
	try {
		signal?.throwIfAborted();
		throwIfProxyIsInvalid();
		return await work();
	} catch (error) {
		signal?.throwIfAborted();
		throw publicError(error);
	}
}

/** Closes the engine when the signal aborts, and then rejects with the signal's reason. */
export async function untilAborted<T>(
	engine: Engine,
	signal: AbortSignal | undefined,
	work: () => Promise<T>,
): Promise<T> {
	const stopListening = signal && onAbort(signal, () => engine.close());
	const result = await work().finally(stopListening);
	signal?.throwIfAborted();
	return result;
}
