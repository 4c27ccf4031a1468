import * as v from "valibot";
import { newId } from "../common/ids";
import { CHAIN_MEMBERS } from "./chains";
import { ProfileSchema, SNAPSHOT_CHOICES } from "./profile";
import { profileNamed, type Settings } from "./settings";

/** What a run was asked to do. It is stored with the run, so its keys are part of a file format. */
export const RunSpecSchema = v.object({
	id: v.string(),
	/** Names the run for the user: "Archive all links in vault". */
	title: v.string(),
	startedAt: v.number(),
	/** `copy` saves the pages in the vault, and neither publishes nor edits. Absent, the run archives. */
	job: v.optional(v.literal("copy")),
	profile: ProfileSchema,
	/** Absent when the profile is not one of the vault's own. */
	profileName: v.optional(v.string()),
	force: v.boolean(),
	snapshot: v.picklist(SNAPSHOT_CHOICES),
	chain: v.optional(v.array(v.picklist(CHAIN_MEMBERS))),
	/** `fallBack` and `mode` override the profile's settings of the same name. */
	fallBack: v.optional(v.boolean()),
	mode: v.optional(v.picklist(["append", "replace", "record"])),
	/** Properties to archive on top of the profile's. */
	alsoProperties: v.optional(v.array(v.string())),
	/** No archive link is refreshed, whatever its age. */
	keepsLinks: v.optional(v.boolean()),
	/** Only the links that are dead or replaced, or also those that are suspect. */
	rescue: v.optional(v.picklist(["dead", "suspect"])),
	/** Nobody asked for it just now, so it shows no progress. */
	quiet: v.optional(v.boolean()),
	/** The user is waiting for it, so it goes ahead of other runs. */
	urgent: v.boolean(),
	/** The user picked the links, so the profile's path and word patterns do not apply. */
	handPicked: v.boolean(),
	/** The notes that the user named one by one. They are done even where a wide run leaves them out. */
	namedNotes: v.optional(v.array(v.string())),
	/** Globs from the vault's root. The notes that they match are left out, even if they are named. */
	exclude: v.optional(v.array(v.string())),
	paused: v.optional(v.boolean()),
});

export type RunSpec = v.InferOutput<typeof RunSpecSchema>;

/** The part of a run's specification that a command chooses. The rest comes from the settings. */
export type RunOptions = Pick<RunSpec, "title"> &
	Partial<Omit<RunSpec, "id" | "startedAt" | "profile" | "paused">>;

export function makeRunSpec(settings: Settings, options: RunOptions, now: number): RunSpec {
	const {
		force = false,
		urgent = false,
		handPicked = false,
		profileName = settings.activeProfile,
	} = options;
	// Settings are replaced, never changed in place, so the run keeps this profile as it is now.
	const profile = profileNamed(settings, profileName);
	const snapshot = options.snapshot ?? (force ? "new" : profile.snapshot);
	return {
		...options,
		id: newId(now),
		startedAt: now,
		profile,
		profileName,
		force,
		snapshot,
		urgent,
		handPicked,
	};
}
