import { FuzzySuggestModal } from "obsidian";
import { defaultProfile, type Profile } from "../../profiles/profile";
import {
	profileNameProblem,
	withoutProfile,
	withProfile,
	withProfileRenamed,
} from "../../profiles/profile-list";
import type { Context } from "../context";
import { confirm } from "../dialogs/dialog";
import { askForText } from "../dialogs/prompts";
import { launch, tell } from "../notices";

function askForName(
	context: Context,
	title: string,
	action: string,
	value: string,
): Promise<string | undefined> {
	const problemOf = (name: string): string | undefined =>
		profileNameProblem(context.settings.current, name);
	return askForText(context, { title, action, label: "Name", value, problemOf });
}

async function addProfile(
	context: Context,
	title: string,
	suggestion: string,
	profile: Profile,
): Promise<void> {
	const { settings } = context;
	const name = await askForName(context, title, "Create", suggestion);
	if (name !== undefined)
		await settings.save({ ...withProfile(settings.current, name, profile), activeProfile: name });
}

export function createProfile(context: Context): Promise<void> {
	return addProfile(context, "New profile", "", defaultProfile());
}

export function duplicateProfile(context: Context): Promise<void> {
	const { current, profile } = context.settings;
	return addProfile(context, "Duplicate profile", `${current.activeProfile} copy`, profile);
}

export async function renameProfile(context: Context): Promise<void> {
	const { settings } = context;
	const from = settings.current.activeProfile;
	const name = await askForName(context, "Rename profile", "Rename", from);
	if (name !== undefined) await settings.save(withProfileRenamed(settings.current, from, name));
}

export async function deleteProfile(context: Context): Promise<void> {
	const { settings } = context;
	const name = settings.current.activeProfile;
	const paragraphs = [`"${name}" and its rules will be gone. Your notes are not changed.`];
	if (
		await confirm(context, {
			title: "Delete profile",
			action: "Delete",
			isDestructive: true,
			paragraphs,
		})
	) {
		await settings.save(withoutProfile(settings.current, name));
	}
}

export class ProfileSwitcher extends FuzzySuggestModal<string> {
	constructor(private readonly context: Context) {
		super(context.app);
		this.setPlaceholder("Switch to a profile…");
	}

	getItems(): string[] {
		return Object.keys(this.context.settings.current.profiles);
	}

	getItemText(name: string): string {
		return name === this.context.settings.current.activeProfile ? `${name} (active)` : name;
	}

	onChooseItem(activeProfile: string): void {
		const { settings } = this.context;
		launch(async () => {
			await settings.save({ ...settings.current, activeProfile });
			tell(`Everlink now uses the profile "${activeProfile}".`);
		});
	}
}
