import { posix } from "node:path";
import { messageOf } from "../../common/error-message";
import type { Storage } from "../../ports";
import { LOCKS_FOLDER } from "../../stores/vault-lock";
import { denialIn } from "../file-errors.mts";

export interface StorageListeners {
	/** Called once, at the first change that cannot be kept. */
	onNotKept(cause: string): void;
	warn(message: string): void;
}

/**
 * Storage for work that is of use even if nothing can be stored. From the first time that the disk
 * denies access, every change stays in memory, so that no file is written without the lock.
 */
export function optionalStorage(disk: Storage, listeners: StorageListeners): Storage {
	/** `undefined` stands for a file that is removed or cannot be read. */
	const memory = new Map<string, Uint8Array | undefined>();
	const ownClaims = new Set<string>();
	let denial: string | undefined;
	let hasTold = false;

	const noteDenial = (error: unknown): void => {
		const cause = denialIn(error);
		if (cause === undefined) throw error;
		denial ??= cause;
	};
	const passOver = (name: string, error: unknown): undefined => {
		noteDenial(error);
		if (!memory.has(name)) listeners.warn(`${messageOf(error)} Going on without it.`);
		memory.set(name, undefined);
		return undefined;
	};
	const read = async (name: string): Promise<Uint8Array | undefined> =>
		memory.has(name)
			? memory.get(name)
			: disk.read(name).catch((error: unknown) => passOver(name, error));
	const change = async (onDisk: () => Promise<void>, inMemory: () => unknown): Promise<void> => {
		try {
			if (denial === undefined) return await onDisk();
		} catch (error) {
			noteDenial(error);
		}
		if (!hasTold) listeners.onNotKept(denial ?? "");
		hasTold = true;
		await inMemory();
	};

	return {
		read,
		size: async (name) =>
			memory.has(name)
				? memory.get(name)?.length
				: disk.size(name).catch((error: unknown) => passOver(name, error)),
		write: (name, text) =>
			change(
				async () => {
					if (posix.dirname(name) === LOCKS_FOLDER) ownClaims.add(name);
					await disk.write(name, text);
				},
				() => memory.set(name, Buffer.from(text)),
			),
		append: (name, text) =>
			change(
				() => disk.append(name, text),
				async () =>
					memory.set(name, Buffer.concat([(await read(name)) ?? Buffer.of(), Buffer.from(text)])),
			),
		rename: (from, to) =>
			change(
				() => disk.rename(from, to),
				async () => memory.set(to, await read(from)).set(from, undefined),
			),
		async remove(name) {
			// A claim that was made before the denial must not keep other processes out.
			if (denial !== undefined && ownClaims.delete(name)) await disk.remove(name).catch(noteDenial);
			await change(
				() => disk.remove(name),
				() => memory.set(name, undefined),
			);
		},
		async list(folder) {
			// A process that writes nothing need not wait for the holder of the lock.
			if (denial !== undefined && folder === LOCKS_FOLDER) return [];
			const listed = await disk.list(folder).catch((error: unknown) => passOver(folder, error));
			const names = [...(listed ?? []).map((name) => `${folder}/${name}`), ...memory.keys()];
			return [...new Set(names)]
				.filter((name) => posix.dirname(name) === folder && (!memory.has(name) || memory.get(name)))
				.map((name) => posix.basename(name));
		},
	};
}
