import {
	appendFile,
	mkdir,
	readdir,
	readFile,
	rename,
	rm,
	stat,
	writeFile,
} from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Storage } from "../ports";
import { causeOf, undefinedIfMissing } from "./file-errors.mts";

export function nodeStorage(folder: string): Storage {
	const at = (name: string): string => join(folder, name);
	const explained = <T,>(verb: string, name: string, work: Promise<T>): Promise<T> =>
		work.catch((cause: unknown) => {
			throw new Error(`${at(name)} cannot be ${verb} (${causeOf(cause)}).`, { cause });
		});
	const write = async (path: string, text: string): Promise<void> => {
		await mkdir(dirname(path), { recursive: true });
		await writeFile(path, text);
	};
	return {
		read: (name) => explained("read", name, readFile(at(name)).catch(undefinedIfMissing)),
		size: async (name) =>
			(await explained("read", name, stat(at(name)).catch(undefinedIfMissing)))?.size,
		write: (name, text) => explained("written", name, write(at(name), text)),
		append: (name, text) => explained("written", name, appendFile(at(name), text)),
		rename: (from, to) => explained("written", to, rename(at(from), at(to))),
		remove: (name) => explained("removed", name, rm(at(name), { force: true })),
		async list(name) {
			const listing = readdir(at(name), { withFileTypes: true }).catch(undefinedIfMissing);
			const entries = (await explained("read", name, listing)) ?? [];
			return entries.filter((entry) => entry.isFile()).map((entry) => entry.name);
		},
	};
}
