import {
	PluginSettingTab,
	type SettingDefinitionItem,
	type SettingDefinitionRender,
} from "obsidian";
import { SNAPSHOT_WORDS } from "../../archiving/report/forecast-words";
import { renderLabel } from "../../profiles/label";
import type { Profile } from "../../profiles/profile";
import { DEFAULT_PROFILE, type Settings } from "../../profiles/settings";
import { describeSkip } from "../../profiles/skip";
import { compileUrlRules } from "../../profiles/url-rules";
import {
	createProfile,
	deleteProfile,
	duplicateProfile,
	renameProfile,
} from "../commands/profiles";
import type { Context } from "../context";
import { isDeviceKey } from "../device-settings";
import { MODE_WORDS } from "../dialogs/run-choices";
import { launch } from "../notices";
import { field, isProfileKey, readControl, shownValue, text } from "./fields";
import { DEAD_MARK_ROW, DEVICE_ROWS, ICON_ROW } from "./general-rows";
import { keyRows } from "./key-rows";
import { profilePages } from "./profile-pages";

function verdictOn(url: string, profile: Profile): string {
	if (url === "")
		return "Shows what would be submitted and to whom, or which rule skips it. Sends nothing.";
	const route = compileUrlRules(profile)(url);
	return "reason" in route
		? `Skipped (${describeSkip(route)}).`
		: `Submits ${route.page} to ${route.chain.join(", then ")}.`;
}

export class SettingsTab extends PluginSettingTab {
	/** The rows that follow other settings as they are typed. */
	private readonly followers = new Set<() => void>();
	private isTyping = false;

	constructor(private readonly context: Context) {
		super(context.app, context.plugin);
		this.icon = "archive";
		context.settings.onChange(() => {
			// Drawing the tab anew would take the cursor out of the field.
			if (!this.isTyping) return this.update();
			for (const follow of this.followers) follow();
			this.refreshDomState();
		});
	}

	override getControlValue(key: string): unknown {
		const { settings } = this.context;
		if (isDeviceKey(key)) return this.context.device.current[key];
		return isProfileKey(key)
			? shownValue(settings.profile, key)
			: settings.current[key as keyof Settings];
	}

	override setControlValue(key: string, shown: unknown): void {
		const { settings } = this.context;
		if (isDeviceKey(key)) return this.context.device.set(key, shown);
		this.isTyping = key !== "activeProfile";
		if (!isProfileKey(key))
			launch(() => settings.save({ ...settings.current, [key]: shown ?? "" }));
		else {
			const result = readControl(key, shown);
			if ("value" in result) launch(() => settings.saveProfile({ [key]: result.value }));
		}
		this.isTyping = false;
	}

	override getSettingDefinitions(): SettingDefinitionItem[] {
		const { context } = this;
		const { settings } = context;
		const names = Object.keys(settings.current.profiles);
		return [
			...(settings.problems.length > 0 ? [this.problemsRow()] : []),
			DEVICE_ROWS,
			{
				type: "group",
				heading: "Archive links",
				items: [
					field("snapshot", "Snapshot", "Which one the link points to.", {
						type: "dropdown",
						options: SNAPSHOT_WORDS,
					}),
					field("mode", "Placement", "", { type: "dropdown", options: MODE_WORDS }),
					ICON_ROW,
					field(
						"labelTemplate",
						"Label",
						"{date} is the capture's date, {provider} the archive's name.",
						text("(Archived on {date})"),
					),
					field(
						"dateFormat",
						"Date format",
						"Such as yyyy-MM-dd, or YYYY-MM-DD as elsewhere in Obsidian.",
						text("yyyy-MM-dd"),
					),
					this.following("Preview", () =>
						renderLabel(settings.profile, Date.now(), "Wayback Machine"),
					),
					DEAD_MARK_ROW,
				],
			},
			keyRows(context),
			{
				type: "group",
				heading: "Rules",
				items: [...profilePages(context, () => this.update()), this.urlTester()],
			},
			{
				type: "group",
				heading: "Profiles",
				items: [
					{
						name: "Active profile",
						desc: "Each profile has its own rules, snapshot, placement and label.",
						control: {
							type: "dropdown",
							key: "activeProfile",
							options: Object.fromEntries(names.map((name) => [name, name])),
						},
					},
					this.profileButtons(),
				],
			},
		];
	}

	private problemsRow(): SettingDefinitionRender {
		const { settings } = this.context;
		const accept = (): void => launch(() => settings.acceptAsRead());
		return {
			name: "Some settings cannot be read",
			desc: `${settings.problems.join(" ")} Nothing is sent until you mend data.json, or go on with the values shown below. The file is kept either way.`,
			render: (row) =>
				void row.addButton((button) => button.setButtonText("Use these values").onClick(accept)),
		};
	}

	private profileButtons(): SettingDefinitionRender {
		const { context } = this;
		const isDefault = context.settings.current.activeProfile === DEFAULT_PROFILE;
		const actions = {
			New: createProfile,
			Duplicate: duplicateProfile,
			...(isDefault ? {} : { Rename: renameProfile, Delete: deleteProfile }),
		};
		return {
			name: "Manage profiles",
			render(row) {
				row.controlEl.addClass("everlink-buttons");
				for (const [name, action] of Object.entries(actions)) {
					row.addButton((button) =>
						button.setButtonText(name).onClick(() => launch(() => action(context))),
					);
				}
			},
		};
	}

	private following(name: string, describe: () => string): SettingDefinitionRender {
		return {
			name,
			render: (row) => {
				const follow = (): void => void row.setDesc(describe());
				row.descEl.addClass("everlink-verdict");
				follow();
				this.followers.add(follow);
				return () => void this.followers.delete(follow);
			},
		};
	}

	private urlTester(): SettingDefinitionRender {
		let url = "";
		const { name, render } = this.following("Try a URL", () =>
			verdictOn(url, this.context.settings.profile),
		);
		return {
			name,
			render: (row, group) => {
				row.descEl.setAttribute("aria-live", "polite");
				row.addText((input) => {
					input.inputEl.setAttribute("aria-label", name);
					input
						.setPlaceholder("Paste an address")
						.setValue(url)
						.onChange((typed) => {
							url = typed.trim();
							for (const follow of this.followers) follow();
						});
				});
				return render(row, group);
			},
		};
	}
}
