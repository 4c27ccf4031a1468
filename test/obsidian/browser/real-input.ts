import type { ElementHandle, Page } from "playwright-core";
import type { FieldValue } from "../input";
import type { Name, Where } from "../screen";

const PATIENCE = 10_000;

/** The browser's own mouse and keyboard, which fail on a control that is covered or cut off. */
export function realInput(page: Page, settle: () => Promise<void>) {
	/** Tries again while the control is missing, disabled or being redrawn. */
	async function operate(
		query: [kind: "clickable" | "field", name: Name, where?: Where],
		action: (element: ElementHandle<HTMLElement>) => Promise<unknown>,
	) {
		const deadline = Date.now() + PATIENCE;
		await settle();
		while (true) {
			try {
				const element = await page.evaluateHandle(
					([kind, name, where]) => standIn.find[kind](name, where),
					query,
				);
				await action(element);
				return await settle();
			} catch (error) {
				if (Date.now() > deadline || page.isClosed()) throw error;
				await page.waitForTimeout(50);
			}
		}
	}

	async function enter(field: ElementHandle<HTMLElement>, value: FieldValue) {
		const type = await field.evaluate((element) => (element as HTMLInputElement).type);
		if (type === "select-one") await field.selectOption(String(value));
		else if (typeof value !== "boolean") await field.fill(String(value));
		else if ((await field.isChecked()) !== value) await field.click();
	}

	page.setDefaultTimeout(PATIENCE);
	return {
		click: (name: Name, where?: Where) =>
			operate(["clickable", name, where], (element) => element.click()),
		fill: (label: Name, value: FieldValue, where?: Where) =>
			operate(["field", label, where], (field) => enter(field, value)),
		press: (key: string) => page.keyboard.press(key).then(settle),
	};
}
