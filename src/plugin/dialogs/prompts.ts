import { Setting } from "obsidian";
import type { Context } from "../context";
import { ask } from "./dialog";

interface Question {
	title: string;
	action: string;
	label: string;
}

export function addTextField(
	content: HTMLElement,
	label: string,
	value: string,
	{ onChange, onEnter }: { onChange: (value: string) => void; onEnter: () => void },
): Setting {
	return new Setting(content).setName(label).addText((text) => {
		text.setValue(value).onChange(onChange);
		text.inputEl.setAttribute("aria-label", label);
		text.inputEl.addEventListener("keydown", (event) => {
			if (event.key !== "Enter" || event.isComposing) return;
			event.preventDefault();
			onEnter();
		});
	});
}

export function addDropdown<K extends string>(
	content: HTMLElement,
	label: string,
	options: Record<K, string>,
	value: NoInfer<K>,
	onChange: (value: NoInfer<K>) => void,
): Setting {
	return new Setting(content).setName(label).addDropdown((dropdown) => {
		dropdown
			.addOptions(options)
			.setValue(value)
			.onChange((key) => onChange(key as K));
		dropdown.selectEl.setAttribute("aria-label", label);
	});
}

export function askForText(
	context: Context,
	{
		label,
		value = "",
		problemOf,
		...question
	}: Question & { value?: string; problemOf: (text: string) => string | undefined },
): Promise<string | undefined> {
	return ask(context, {
		...question,
		build(content, { submit }) {
			let text = value;
			const field = addTextField(content, label, text, {
				onChange: (typed) => (text = typed),
				onEnter: submit,
			});
			return () => {
				const problem = problemOf(text.trim());
				field.setErrorMessage(problem ?? null);
				return problem === undefined ? text.trim() : undefined;
			};
		},
	});
}

/** The first choice is the one offered. */
export function askForChoice<T>(
	context: Context,
	{ label, choices, ...question }: Question & { choices: [text: string, value: T][] },
): Promise<T | undefined> {
	return ask(context, {
		...question,
		build(content) {
			let index = 0;
			const options = Object.fromEntries(
				choices.map(([text], position) => [String(position), text]),
			);
			addDropdown(content, label, options, "0", (key) => (index = Number(key)));
			return () => choices[index]?.[1];
		},
	});
}
