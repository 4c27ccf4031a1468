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
import { undefinedIfMissing } from "./file-errors.mts";

export function nodeStorage(folder: string): Storage {
	const at = (name: string): string => join(folder, name);
	return {
		read: (name) => readFile(at(name)).catch(undefinedIfMissing),
		size: async (name) => (await stat(at(name)).catch(undefinedIfMissing))?.size,
		async write(name, text) {
			await mkdir(dirname(at(name)), { recursive: true });
			await writeFile(at(name), text);
		},
		append: (name, text) => appendFile(at(name), text),
		rename: (from, to) => rename(at(from), at(to)),
		remove: (name) => rm(at(name), { force: true }),
		list: async (name) => (await readdir(at(name)).catch(undefinedIfMissing)) ?? [],
	};
}
