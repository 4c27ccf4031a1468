import type { SettingControl, SettingDefinitionControl } from "obsidian";
import * as v from "valibot";
import { messageOf } from "../../common/error-message";
import { type Profile, ProfileSchema } from "../../profiles/profile";

export type ProfileKey = keyof Profile;

/** How a profile's value is shown in a control, and read back from it. */
interface Codec {
	show(value: unknown): unknown;
	read(shown: unknown): unknown;
}

const LINES: Codec = {
	show: (lines) => (lines as string[]).join("\n"),
	read: (text) =>
		String(text)
			.split(/\r?\n/)
			.flatMap((line) => line.trim() || []),
};
const OPTIONAL_NUMBER: Codec = {
	show: (value) => (typeof value === "number" ? String(value) : ""),
	read: (text) => (String(text).trim() === "" ? null : Number(text)),
};

const CODECS: Partial<Record<ProfileKey, Codec>> = {
	properties: LINES,
	ignoredDomains: LINES,
	ignorePatterns: LINES,
	includePatterns: LINES,
	pathPatterns: LINES,
	wordPatterns: LINES,
	excludedPaths: LINES,
	allowPrivatePatterns: LINES,
	policies: LINES,
	refreshDays: OPTIONAL_NUMBER,
	javascriptSeconds: OPTIONAL_NUMBER,
};

export function isProfileKey(key: string): key is ProfileKey {
	return Object.hasOwn(ProfileSchema.entries, key);
}

export function shownValue(profile: Profile, key: ProfileKey): unknown {
	return CODECS[key]?.show(profile[key]) ?? profile[key];
}

/** The schema that guards `data.json` also guards the controls, so the two cannot disagree. */
export function readControl(
	key: ProfileKey,
	shown: unknown,
): { value: unknown } | { problem: string } {
	try {
		const codec = CODECS[key];
		const value = codec ? codec.read(shown) : shown;
		const [issue] = v.safeParse(ProfileSchema.entries[key], value).issues ?? [];
		if (!issue) return { value };
		return {
			problem: codec === LINES ? `"${String(issue.input)}": ${issue.message}` : issue.message,
		};
	} catch (error) {
		return { problem: messageOf(error) };
	}
}

type Control = SettingControl extends infer Each
	? Each extends unknown
		? Omit<Each, "key">
		: never
	: never;

export function field(
	key: ProfileKey,
	name: string,
	desc: string,
	control: Control,
): SettingDefinitionControl {
	const validate = (shown: unknown): string | undefined => {
		const result = readControl(key, shown);
		return "problem" in result ? result.problem : undefined;
	};
	return { name, desc, control: { ...control, key, validate } };
}

export const TOGGLE = { type: "toggle" } as const;
export const NUMBER = { type: "number", step: 1 } as const;
export const text = (placeholder: string): Control => ({ type: "text", placeholder });
export const lines = (placeholder: string): Control => ({ type: "textarea", rows: 3, placeholder });
