import * as v from "valibot";
import { isRecord } from "../common/json";
import { nearestWord } from "../common/nearest-word";
import { combineValues } from "./files/combine-values";
import { defaultProfile, type Profile, ProfileSchema } from "./profile";
import { SettingError } from "./setting-error";

const SETTINGS_VERSION = 1;
export const DEFAULT_PROFILE = "default";

const flag = v.boolean("Use true or false.");
const secretName = v.string("Use the name of a secret.");

/** The keys that all profiles share. The secrets are names in Obsidian's secret storage. */
const SharedSchema = v.strictObject({
	version: v.optional(v.literal(SETTINGS_VERSION), SETTINGS_VERSION),
	activeProfile: v.optional(v.string("Use the name of a profile."), DEFAULT_PROFILE),
	accessKeySecret: v.optional(secretName, "everlink-ia-access-key"),
	secretKeySecret: v.optional(secretName, "everlink-ia-secret-key"),
	permaKeySecret: v.optional(secretName, "everlink-perma-key"),
	markDeadLinks: v.optional(flag, false),
	compactArchiveLinks: v.optional(flag, false),
	importOffered: v.optional(flag, false),
});

/** The contents of `data.json`. */
export type Settings = v.InferOutput<typeof SharedSchema> & { profiles: Record<string, Profile> };

export interface ParsedSettings {
	/** With the default in place of each value that has a problem. */
	settings: Settings;
	/** For each profile, only the keys that the file sets. */
	written: Map<string, Partial<Profile>>;
	/** One sentence per wrong key or value. */
	problems: string[];
	/** Set when a later Everlink wrote them, so they must not be saved over. */
	isNewer: boolean;
}

const PROFILE_KEYS = Object.keys(ProfileSchema.entries);
const SHARED_KEYS = [...Object.keys(SharedSchema.entries), "profiles", "$schema"];

function unknownKeyProblem(key: string, value: unknown, isInProfile: boolean): string {
	if (SHARED_KEYS.includes(key))
		return "All profiles share this setting, so it belongs at the top level of the file.";
	const nearest = nearestWord(key, [...PROFILE_KEYS, ...SHARED_KEYS]);
	if (nearest !== undefined) return `No such setting. Did you mean "${nearest}"?`;
	return isRecord(value) && !isInProfile
		? 'No such setting. A profile belongs inside "profiles".'
		: "No such setting.";
}

/** Keeps every key that is valid by itself, so that one mistake does not cost the other settings. */
function parseKeys<T extends object>(
	schema: v.GenericSchema<unknown, T> & { entries: object },
	input: unknown,
	path: string[],
	problems: string[],
): Partial<T> {
	if (!isRecord(input)) problems.push(`${path.join(".")}: Use an object.`);
	const valid = Object.entries(isRecord(input) ? input : {}).flatMap(([key, value]) => {
		if (!Object.hasOwn(schema.entries, key)) {
			problems.push(
				`${[...path, key].join(".")}: ${unknownKeyProblem(key, value, path.length > 0)}`,
			);
			return [];
		}
		const result = v.safeParse(schema, { [key]: value });
		if (result.success) return [[key, result.output[key as keyof T]] as const];
		const [issue] = result.issues;
		const where = [...path, v.getDotPath(issue) ?? key].join(".");
		problems.push(`${where}: ${issue.expected === "never" ? "No such setting." : issue.message}`);
		return [];
	});
	return Object.fromEntries(valid) as Partial<T>;
}

export function parseProfile(input: unknown, name: string, problems: string[]): Profile {
	return { ...defaultProfile(), ...parseKeys(ProfileSchema, input, ["profiles", name], problems) };
}

/** A profile's keys may also stand at the top level, where they apply to every profile. */
export function parseSettings(input: unknown): ParsedSettings {
	const problems: string[] = [];
	if (!isRecord(input ?? {})) problems.push("The settings: Use an object.");
	const { profiles: listed = {}, ...rest } = isRecord(input) ? input : { profiles: undefined };
	// `$schema` is for editors.
	const entries = Object.entries(rest).filter(([key]) => key !== "$schema");
	const topLevel = (ofProfile: boolean): object =>
		Object.fromEntries(entries.filter(([key]) => PROFILE_KEYS.includes(key) === ofProfile));
	const shared = v.parse(SharedSchema, parseKeys(SharedSchema, topLevel(false), [], problems));
	const common = {
		where: "at the top level",
		values: parseKeys(ProfileSchema, topLevel(true), [], problems),
	};

	if (!isRecord(listed)) problems.push("profiles: Use an object of profiles by name.");
	const written = new Map([[DEFAULT_PROFILE, common.values]]);
	for (const [name, profile] of Object.entries(isRecord(listed) ? listed : {})) {
		const values = parseKeys(ProfileSchema, profile, ["profiles", name], problems);
		written.set(name, combineValues([{ where: `in profiles.${name}`, values }, common], problems));
	}
	if (!written.has(shared.activeProfile)) {
		problems.push(`activeProfile: There is no profile "${shared.activeProfile}".`);
		shared.activeProfile = DEFAULT_PROFILE;
	}
	const profiles = Object.fromEntries(
		[...written].map(([name, values]) => [name, { ...defaultProfile(), ...values }]),
	);
	const isNewer = isRecord(input) && Number(input.version) > SETTINGS_VERSION;
	return { settings: { ...shared, profiles }, written, problems, isNewer };
}

export function findProfile(settings: Settings, name: string): Profile | undefined {
	return Object.hasOwn(settings.profiles, name) ? settings.profiles[name] : undefined;
}

export function profileNamed(settings: Settings, name = settings.activeProfile): Profile {
	const profile = findProfile(settings, name);
	if (profile) return profile;
	const names = Object.keys(settings.profiles).join(", ");
	throw new SettingError(`There is no profile "${name}". The profiles are: ${names}.`);
}
