import {
	accessSync,
	closeSync,
	constants,
	createReadStream,
	createWriteStream,
	fsyncSync,
	mkdtempSync,
	openSync,
	realpathSync,
	renameSync,
	rmSync,
	statSync,
	type Stats,
	writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { copyOwnership, temporaryPathOf } from "../../node/atomic-write.mts";
import { causeOf, codeOf } from "../../node/file-errors.mts";
import { UsageError } from "../../node/usage-error.mts";
import type { BodySink } from "../../ports";

/**
 * Where `get` writes. The body goes to a temporary file first, so that neither a file nor a pipe
 * ever gets a try that failed.
 */
export class DownloadTarget implements BodySink {
	size = 0;
	private readonly failure = new AbortController();
	private readonly like: Stats | undefined;
	/** `undefined` for standard output, a device or a pipe, which are written to and never replaced. */
	private readonly replaced: string | undefined;
	private temporary: { path: string; file: number } | undefined;

	/** Checks the place before any request is spent. */
	constructor(private readonly output: string) {
		if (output === "-") return;
		try {
			const like = statSync(output, { throwIfNoEntry: false });
			if (like?.isDirectory()) throw new Error("it is a folder");
			accessSync(like ? output : dirname(output), constants.W_OK);
			if (like && !like.isFile()) return;
			this.like = like;
			this.replaced = like ? realpathSync(output) : output;
		} catch (error) {
			throw new UsageError(this.cannotWrite(error));
		}
	}

	/** Aborts when the disk fails, which another try at the download would not mend. */
	get signal(): AbortSignal {
		return this.failure.signal;
	}

	write(bytes: Uint8Array): void {
		try {
			writeFileSync(this.open().file, bytes);
			this.size += bytes.length;
		} catch (error) {
			this.failure.abort(new Error(this.cannotWrite(error)));
			this.signal.throwIfAborted();
		}
	}

	clear(): void {
		this.size = 0;
		if (!this.temporary) return;
		const { path, file } = this.temporary;
		this.temporary = undefined;
		closeSync(file);
		rmSync(this.replaced === undefined ? dirname(path) : path, {
			force: true,
			recursive: this.replaced === undefined,
		});
	}

	/** Hands the body over. `bytes` is all of it, unless it was so large that it came through `write`. */
	async finish(bytes: Uint8Array): Promise<void> {
		const { output, replaced, like } = this;
		if (this.size === 0 && replaced === undefined) {
			this.size = bytes.length;
			return output === "-" ? void process.stdout.write(bytes) : writeFileSync(output, bytes);
		}
		if (this.size === 0) this.write(bytes);
		const { path, file } = this.open();
		if (replaced === undefined) return this.copyFrom(path);
		if (like) copyOwnership(file, like);
		fsyncSync(file);
		renameSync(path, replaced);
	}

	private async copyFrom(path: string): Promise<void> {
		const stream = this.output === "-" ? process.stdout : createWriteStream(this.output);
		await pipeline(createReadStream(path), stream).catch((error: unknown) => {
			// A reader that has seen enough is no fault.
			if (codeOf(error) !== "EPIPE") throw error;
		});
	}

	private open(): { path: string; file: number } {
		if (this.temporary) return this.temporary;
		const path =
			this.replaced === undefined
				? join(mkdtempSync(join(tmpdir(), "everlink-")), "download")
				: temporaryPathOf(this.replaced);
		rmSync(path, { force: true });
		return (this.temporary = { path, file: openSync(path, "wx", this.like?.mode) });
	}

	private cannotWrite(error: unknown): string {
		return `${this.output === "-" ? "The download" : this.output} cannot be written: ${causeOf(error)}.`;
	}
}
