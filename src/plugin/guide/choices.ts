import type { Context } from "../context";

export interface Choice {
	name: string;
	detail: string;
}

interface Question<Key extends string> {
	/** Names the question for screen readers, and its answer in the device's settings. */
	name: string;
	choices: Partial<Record<Key, Choice>>;
	recommended: Key;
	/** What is chosen at first, where that is not the recommended choice. */
	initial?: Key;
	onChange?: () => void;
}

function addChoice(
	parent: HTMLElement,
	type: "radio" | "checkbox",
	{ name, detail }: Choice,
	isRecommended: boolean,
): { input: HTMLInputElement; text: HTMLElement } {
	const label = parent.createEl("label", "everlink-choice");
	const input = label.createEl("input", { type, attr: { "aria-label": name } });
	const text = label.createDiv();
	const title = text.createDiv({ cls: "everlink-card-title", text: `${name} ` });
	if (isRecommended) title.createSpan({ cls: "everlink-recommended", text: "Recommended" });
	text.createDiv({ cls: "everlink-muted", text: detail });
	return { input, text };
}

/** An answer is kept, so that going back or a restart does not reset it. */
function keepAnswer({ device }: Context, question: string, answer: string): void {
	device.set("guideAnswers", { ...device.current.guideAnswers, [question]: answer });
}

/** Draws radio buttons, and returns what reads the chosen one. `decorate` may add to each. */
export function askOneOf<Key extends string>(
	context: Context,
	parent: HTMLElement,
	{ name, choices, recommended, initial = recommended, onChange }: Question<Key>,
	decorate?: (key: Key, text: HTMLElement) => void,
): () => Key {
	const entries = Object.entries(choices) as [Key, Choice][];
	const kept = context.device.current.guideAnswers[name];
	let chosen = entries.find(([key]) => key === kept)?.[0] ?? initial;
	const group = parent.createDiv({
		cls: "everlink-cards",
		attr: { role: "radiogroup", "aria-label": name },
	});
	for (const [key, choice] of entries) {
		const { input, text } = addChoice(group, "radio", choice, key === recommended);
		input.name = `everlink ${name}`;
		input.checked = key === chosen;
		input.addEventListener("change", () => {
			chosen = key;
			keepAnswer(context, name, key);
			onChange?.();
		});
		decorate?.(key, text);
	}
	return () => chosen;
}

/** Draws a checkbox, and returns what reads it. */
export function askWhether(
	context: Context,
	parent: HTMLElement,
	choice: Choice,
	{ startsTicked = true } = {},
): () => boolean {
	const { input } = addChoice(parent, "checkbox", choice, false);
	input.checked =
		(context.device.current.guideAnswers[choice.name] ?? String(startsTicked)) === "true";
	input.addEventListener("change", () => keepAnswer(context, choice.name, String(input.checked)));
	return () => input.checked;
}
