import { defaultProfile, type Profile } from "../profile";
import { SettingError } from "../setting-error";
import { DEFAULT_PROFILE, type ParsedSettings, type Settings } from "../settings";
import { combineValues, isSameValue, valuesWhere } from "./combine-values";

/** The settings that are committed with the notes, apart from the state. */
export const COMMITTED_FILE = "everlink.json";

export interface SettingsFile extends Pick<ParsedSettings, "settings" | "written"> {
	path: string;
}

export function mapWritten(
	file: SettingsFile,
	change: (values: Partial<Profile>) => Partial<Profile>,
): SettingsFile {
	const written = new Map([...file.written].map(([name, values]) => [name, change(values)]));
	return { ...file, written };
}

/** The plugin saves every key, so in its file only a value that is not the default counts as set. */
export function pluginFile(path: string, settings: Settings): SettingsFile {
	const defaults = defaultProfile();
	return mapWritten(
		{ path, settings, written: new Map(Object.entries(settings.profiles)) },
		(values) => valuesWhere(values, (key) => !isSameValue(values[key], defaults[key])),
	);
}

/**
 * The settings that obey the filters of every file. The first file wins for all other keys.
 * Throws a `SettingError` where two filters cannot both be obeyed.
 */
export function combineFiles(
	files: [SettingsFile, ...SettingsFile[]],
	activeProfile = files
		.map(({ settings }) => settings.activeProfile)
		.find((name) => name !== DEFAULT_PROFILE) ?? DEFAULT_PROFILE,
): Settings {
	const problems: string[] = [];
	const profileCalled = (name: string): Profile => {
		const places = files.flatMap(({ path, settings, written }) => {
			// A file's active profile also applies unless the user asks for another one that it has.
			const usesActive = name === activeProfile || !written.has(name);
			return [...new Set([name, usesActive ? settings.activeProfile : name])].map((each) => ({
				where: `in ${path}`,
				values: written.get(each) ?? {},
			}));
		});
		return { ...defaultProfile(), ...combineValues(places, problems) };
	};
	const names = new Set(files.flatMap(({ written }) => [...written.keys()]));
	const profiles = Object.fromEntries([...names].map((name) => [name, profileCalled(name)]));
	if (problems.length > 0) throw new SettingError([...new Set(problems)].join(" "));
	return { ...files[0].settings, activeProfile, profiles };
}
