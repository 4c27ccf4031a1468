import { type SettingDefinitionRender, Setting } from "obsidian";
import { matcherFor } from "../../profiles/patterns";
import type { Context } from "../context";
import { ask } from "../dialogs/dialog";
import { launch } from "../notices";
import { readControl } from "./fields";

const NAME = "Allow private URLs";
const RISK = "These are sent although they look private, and archiving makes them public.";
/** A pattern that matches one of these names no site in particular. */
const ANY_SITE = ["http://qq.qq/", "https://qq.qq/"];

function readPatterns(text: string): string[] | string {
	const result = readControl("allowPrivatePatterns", text);
	if ("problem" in result) return result.problem;
	const patterns = result.value as string[];
	const wide = patterns.find((pattern) => ANY_SITE.some(matcherFor(pattern)));
	return wide === undefined ? patterns : `"${wide}" would allow every site. Name one.`;
}

async function edit(context: Context): Promise<void> {
	const { settings } = context;
	const allowPrivatePatterns = await ask(context, {
		title: NAME,
		action: "Save",
		build(content) {
			let text = settings.profile.allowPrivatePatterns.join("\n");
			content.createEl("p", { cls: "everlink-warning", text: RISK });
			const row = new Setting(content)
				.setName("Patterns")
				.setDesc("One per line, as text or a regex.")
				.addTextArea((area) => {
					area.setValue(text).onChange((typed) => (text = typed));
					area.inputEl.setAttrs({ "aria-label": "Patterns", rows: 4 });
				});
			return () => {
				const read = readPatterns(text);
				row.setErrorMessage(typeof read === "string" ? read : null);
				return typeof read === "string" ? undefined : read;
			};
		},
	});
	if (allowPrivatePatterns) await settings.saveProfile({ allowPrivatePatterns });
}

/** Other settings are saved as they are typed. Here the "h" of "https" would allow every private URL for a moment. */
export function allowedPrivateRow(context: Context): SettingDefinitionRender {
	return {
		name: NAME,
		desc: `${RISK} Now: ${context.settings.profile.allowPrivatePatterns.join(", ") || "none"}.`,
		render: (row) =>
			void row.addButton((button) =>
				button.setButtonText("Edit").onClick(() => launch(() => edit(context))),
			),
	};
}
