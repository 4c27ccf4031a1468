/** Mouse and keyboard as DOM events, for where no browser makes them. */

export type FieldValue = string | number | boolean;

export function click(element: HTMLElement) {
	element.focus();
	element.click();
}

export function fill(field: HTMLInputElement | HTMLSelectElement, value: FieldValue) {
	field.focus();
	if (field instanceof HTMLSelectElement) {
		const option = [...field.options].find((it) => it.text === value || it.value === value);
		if (!option) throw new Error(`There is no option "${value}".`);
		field.value = option.value;
	} else if (field.type === "checkbox" || field.type === "radio") {
		if (field.checked !== value) field.click();
		return;
	} else {
		field.value = String(value);
	}
	field.dispatchEvent(new Event("input", { bubbles: true }));
	field.dispatchEvent(new Event("change", { bubbles: true }));
}

/** Takes a key such as `Escape` or `Control+Enter`. */
export function press(combination: string) {
	const modifiers = combination.split("+");
	const key = modifiers.pop();
	const target = (document.activeElement ?? document.body) as HTMLElement;
	const event = new KeyboardEvent("keydown", {
		key,
		ctrlKey: modifiers.includes("Control"),
		shiftKey: modifiers.includes("Shift"),
		altKey: modifiers.includes("Alt"),
		bubbles: true,
		cancelable: true,
	});
	const unhandled = target.dispatchEvent(event);
	if (unhandled && key === "Enter" && target.matches("button, a[href], summary")) target.click();
}
