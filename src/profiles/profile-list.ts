import type { Profile } from "./profile";
import { DEFAULT_PROFILE, profileNamed, type Settings } from "./settings";

/** Each of these returns new settings and leaves the old as they were. */
export function withProfile(settings: Settings, name: string, profile: Profile): Settings {
	return { ...settings, profiles: { ...settings.profiles, [name]: profile } };
}

export function withoutProfile(settings: Settings, name: string): Settings {
	if (name === DEFAULT_PROFILE) return settings;
	const profiles = Object.fromEntries(
		Object.entries(settings.profiles).filter(([key]) => key !== name),
	);
	const activeProfile = settings.activeProfile === name ? DEFAULT_PROFILE : settings.activeProfile;
	return { ...settings, profiles, activeProfile };
}

export function withProfileRenamed(settings: Settings, from: string, to: string): Settings {
	const renamed = withProfile(withoutProfile(settings, from), to, profileNamed(settings, from));
	return settings.activeProfile === from ? { ...renamed, activeProfile: to } : renamed;
}

export function profileNameProblem(settings: Settings, name: string): string | undefined {
	if (name === "") return "Enter a name.";
	const isTaken = Object.keys(settings.profiles).some(
		(taken) => taken.toLowerCase() === name.toLowerCase(),
	);
	return isTaken || name === "__proto__" ? "That name is taken." : undefined;
}
