import { Setting, type SettingDefinitionList } from "obsidian";
import { regexProblem } from "../../profiles/patterns";
import type { Profile } from "../../profiles/profile";
import type { Context } from "../context";
import { ask } from "../dialogs/dialog";
import { addTextField } from "../dialogs/prompts";
import { launch } from "../notices";

type Rule = Profile["substitutions"][number];

function askForRule(context: Context, start: Rule): Promise<Rule | undefined> {
	return ask(context, {
		title: "Substitution",
		action: "Save",
		build(content, { submit: onEnter }) {
			const rule = { ...start };
			const find = addTextField(content, "Find", rule.find, {
				onChange: (text) => (rule.find = text),
				onEnter,
			});
			addTextField(content, "Replace with", rule.replace, {
				onChange: (text) => (rule.replace = text),
				onEnter,
			});
			new Setting(content)
				.setName("Regex")
				.setDesc("Groups can be used in the replacement as $1, $2 and so on.")
				.addToggle((toggle) =>
					toggle
						.setValue(rule.regex)
						.setTooltip("Regex")
						.onChange((isOn) => (rule.regex = isOn)),
				);
			return () => {
				const problem =
					rule.find === ""
						? "Enter what to find."
						: rule.regex
							? regexProblem(rule.find)
							: undefined;
				find.setErrorMessage(problem ?? null);
				return problem === undefined ? rule : undefined;
			};
		},
	});
}

export function substitutionList(context: Context, redraw: () => void): SettingDefinitionList {
	const change = (edit: (rules: Rule[]) => unknown): void =>
		launch(async () => {
			const substitutions = [...context.settings.profile.substitutions];
			await edit(substitutions);
			await context.settings.saveProfile({ substitutions });
			redraw();
		});
	const editAt = (index: number): void =>
		change(async (rules) => {
			const rule = await askForRule(
				context,
				rules[index] ?? { find: "", replace: "", regex: false },
			);
			if (rule) rules[index] = rule;
		});
	const rules = context.settings.profile.substitutions;
	return {
		type: "list",
		heading: "Rules, applied in order",
		emptyState: "No rules yet. Add one to submit, say, old.reddit.com in place of www.reddit.com.",
		addItem: { name: "Add rule", action: () => editAt(rules.length) },
		onDelete: (index) => change((list) => list.splice(index, 1)),
		onReorder: (from, to) => change((list) => list.splice(to, 0, ...list.splice(from, 1))),
		items: rules.map(({ find, replace, regex }, index) => ({
			name: `${find} → ${replace || "(nothing)"}`,
			desc: regex ? "Regex" : "Plain text",
			action: () => editAt(index),
		})),
	};
}
