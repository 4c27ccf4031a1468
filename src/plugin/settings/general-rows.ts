import type { SettingDefinitionControl, SettingDefinitionGroup } from "obsidian";

export const ICON_ROW: SettingDefinitionControl = {
	name: "Show archive links as an icon",
	desc: "In reading view and live preview. Changes no text.",
	control: { type: "toggle", key: "compactArchiveLinks" },
};

export const DEAD_MARK_ROW: SettingDefinitionControl = {
	name: "Mark dead links",
	desc: "A small mark that opens the snapshot. Changes no text.",
	control: { type: "toggle", key: "markDeadLinks" },
};

/** The work that Everlink does unasked. Each device has its own choices. */
export const DEVICE_ROWS: SettingDefinitionGroup = {
	type: "group",
	heading: "Automatic, on this device",
	items: [
		{
			name: "Protect new links",
			desc: "Archives a link that you add, once the cursor has left it and the note is quiet. Archiving is public.",
			control: { type: "toggle", key: "protectNewLinks" },
		},
		{
			name: "Protect clipped notes",
			desc: "Archives the links and the source of a note that was just clipped from the web.",
			control: { type: "toggle", key: "protectClippings" },
		},
		{
			name: "Check links",
			desc: "Visits the pages of the whole vault to find the ones that are gone.",
			control: {
				type: "dropdown",
				key: "checkEvery",
				options: {
					never: "Only when I ask",
					"3 days": "Every three days",
					week: "Every week",
					month: "Every month",
				},
			},
		},
		{
			name: "Also look for changed pages",
			desc: "Every check compares each working page with its copy or snapshot. This takes longer, and changes no note.",
			control: { type: "toggle", key: "comparesContent" },
		},
	],
};
