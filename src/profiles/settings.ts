import * as v from "valibot";
import { isRecord } from "../common/json";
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
	/** One sentence per wrong key or value. */
	problems: string[];
	/** Set when a later Everlink wrote them, so they must not be saved over. */
	isNewer: boolean;
}

/** Keeps every key that is valid by itself, so that one mistake does not cost the other settings. */
function parseKeys<T>(
	schema: v.GenericSchema<unknown, T>,
	input: unknown,
	path: string[],
	problems: string[],
): T {
	if (!isRecord(input)) problems.push(`${path.join(".") || "The settings"}: Use an object.`);
	const valid = Object.entries(isRecord(input) ? input : {}).filter(([key, value]) => {
		const [issue] = v.safeParse(schema, { [key]: value }).issues ?? [];
		if (!issue) return true;
		const where = [...path, v.getDotPath(issue) ?? key].join(".");
		problems.push(`${where}: ${issue.expected === "never" ? "No such setting." : issue.message}`);
		return false;
	});
	return v.parse(schema, Object.fromEntries(valid));
}

export function parseProfile(input: unknown, name: string, problems: string[]): Profile {
	return parseKeys(ProfileSchema, input, ["profiles", name], problems);
}

export function parseSettings(input: unknown): ParsedSettings {
	const problems: string[] = [];
	const { profiles: listed = {}, ...rest } = isRecord(input) ? input : { profiles: undefined };
	const shared = parseKeys(SharedSchema, isRecord(input) ? rest : (input ?? {}), [], problems);
	if (!isRecord(listed)) problems.push("profiles: Use an object of profiles by name.");
	const profiles = Object.fromEntries<Profile>([
		[DEFAULT_PROFILE, defaultProfile()],
		...Object.entries(isRecord(listed) ? listed : {}).map(
			([name, profile]) => [name, parseProfile(profile, name, problems)] as const,
		),
	]);
	if (!Object.hasOwn(profiles, shared.activeProfile)) {
		problems.push(`activeProfile: There is no profile "${shared.activeProfile}".`);
		shared.activeProfile = DEFAULT_PROFILE;
	}
	const isNewer = isRecord(input) && Number(input.version) > SETTINGS_VERSION;
	return { settings: { ...shared, profiles }, problems, isNewer };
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
