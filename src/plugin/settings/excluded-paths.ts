import {
	type App,
	FuzzySuggestModal,
	type SettingDefinitionControl,
	type SettingDefinitionRender,
	type TFolder,
} from "obsidian";
import { literalGlob } from "../../vault/scope";
import type { Context } from "../context";
import { launch } from "../notices";
import { field, lines, TOGGLE } from "./fields";

class FolderPicker extends FuzzySuggestModal<TFolder> {
	constructor(
		app: App,
		private readonly onPick: (folder: TFolder) => void,
	) {
		super(app);
		this.setPlaceholder("Choose a folder to leave out");
	}

	getItems(): TFolder[] {
		return this.app.vault.getAllFolders().sort((a, b) => a.path.localeCompare(b.path));
	}

	getItemText({ path }: TFolder): string {
		return path;
	}

	onChooseItem(folder: TFolder): void {
		this.onPick(folder);
	}
}

/** The rows that say which notes wide and automatic runs leave out. */
export function excludedPathRows({
	app,
	settings,
}: Context): (SettingDefinitionControl | SettingDefinitionRender)[] {
	const exclude = ({ path }: TFolder): void => {
		const excludedPaths = [
			...new Set([...settings.profile.excludedPaths, `${literalGlob(path)}/`]),
		];
		launch(() => settings.saveProfile({ excludedPaths }));
	};
	return [
		field(
			"excludedPaths",
			"Excluded paths",
			"Folders, notes or globs as in .gitignore, one per line. A note that you choose yourself is still done.",
			lines("Journal/"),
		),
		{
			name: "Exclude a folder",
			desc: "Adds it to the excluded paths.",
			render: (row) =>
				void row.addButton((button) =>
					button
						.setButtonText("Choose folder")
						.onClick(() => new FolderPicker(app, exclude).open()),
				),
		},
		field(
			"skipExcludedFiles",
			"Skip excluded files and templates",
			"Also leave out Obsidian's excluded files, and the folders of Templates and Templater.",
			TOGGLE,
		),
	];
}
