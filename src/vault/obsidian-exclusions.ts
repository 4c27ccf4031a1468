import * as v from "valibot";
import { messageOf } from "../common/error-message";
import { decodeNote } from "../notes/note-text";
import { matcherFor } from "../profiles/patterns";
import { SettingError } from "../profiles/setting-error";
import { type Exclusion, literalGlob, pathExclusion } from "./scope";

/** Resolves with `undefined` when there is no such file. */
type ReadFile = (path: string) => Promise<Uint8Array | undefined>;

const TEMPLATE_SETTINGS = [
	{ file: "templates.json", key: "folder" },
	{ file: "plugins/templater-obsidian/data.json", key: "templates_folder" },
];

async function readSetting<T>(
	read: ReadFile,
	path: string,
	key: string,
	schema: v.GenericSchema<unknown, T>,
): Promise<T | undefined> {
	try {
		const bytes = await read(path);
		const text = bytes ? decodeNote(bytes).text.trim() : "";
		if (text === "") return undefined;
		return v.parse(v.object({ [key]: v.nullish(schema) }), JSON.parse(text))[key] ?? undefined;
	} catch (error) {
		throw new SettingError(
			`${path} says which notes to leave out, but it cannot be read (${messageOf(error)}). Mend it or remove it.`,
		);
	}
}

/** Obsidian reads a filter as a regex if it is between slashes, and else as the start of a path. */
function filterMatcher(filter: string): (note: string) => boolean {
	const regex = /^\/(.+)\/$/.exec(filter)?.[1];
	if (regex !== undefined) return matcherFor(regex);
	const start = filter.normalize().toLowerCase();
	return (note) => note.normalize().toLowerCase().startsWith(start);
}

/** The "Excluded files" and the template folders that one configuration folder sets. */
export async function obsidianExclusions(read: ReadFile, config: string): Promise<Exclusion[]> {
	const filters = await readSetting(
		read,
		`${config}/app.json`,
		"userIgnoreFilters",
		v.array(v.string()),
	);
	const patterns = (filters ?? []).flatMap((filter) => filter.trim() || []);
	const matchers = patterns.map(filterMatcher);
	const templates: string[] = [];
	for (const { file, key } of TEMPLATE_SETTINGS) {
		const setting = await readSetting(read, `${config}/${file}`, key, v.string());
		const folder = setting?.split(/[\\/]/).filter((part) => part !== "" && part !== ".");
		if (folder?.length) templates.push(`${literalGlob(folder.join("/"))}/`);
	}
	return [
		{ reason: "excluded-files", patterns, matches: (note) => matchers.some((test) => test(note)) },
		pathExclusion("template-folder", templates),
	];
}
