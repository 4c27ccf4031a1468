import type { SettingDefinitionGroup } from "obsidian";
import { messageOf } from "../../common/error-message";
import { count } from "../../common/wording";
import { hasWaybackKeys } from "../../providers/wayback/account";
import { KEYS_PAGE } from "../../providers/wayback/addresses";
import { testKeys } from "../../providers/wayback/wayback";
import type { Context } from "../context";
import { keysOf } from "../host/obsidian-engine";

/** Asks the Wayback Machine about the keys, and returns its answer as a sentence. */
export async function verdictOnKeys({ app, settings, engine }: Context): Promise<string> {
	const keys = keysOf(app, settings.current);
	if (!hasWaybackKeys(keys)) return "Set both keys first.";
	try {
		const usage = await testKeys(engine.network, keys, engine.closing);
		const { daily_captures: used = 0, daily_captures_limit: limit } = usage;
		return `The keys work.${limit === undefined ? "" : ` You have ${count(limit - used, "capture")} left today.`}`;
	} catch (error) {
		return messageOf(error);
	}
}

export function keyRows(context: Context): SettingDefinitionGroup {
	const where = createFragment((fragment) => {
		fragment.appendText("With keys, captures are faster and more reliable. They are free at ");
		fragment.createEl("a", { text: KEYS_PAGE.replace("https://", ""), href: KEYS_PAGE });
		fragment.appendText(", and are kept in Obsidian's secret storage.");
	});
	return {
		type: "group",
		heading: "Keys",
		items: [
			{
				name: "Wayback Machine access key",
				desc: where,
				control: { type: "secret", key: "accessKeySecret" },
			},
			{ name: "Wayback Machine secret key", control: { type: "secret", key: "secretKeySecret" } },
			{
				name: "Check the Wayback Machine keys",
				desc: "Asks the Wayback Machine whether it accepts them. Uses no capture.",
				render(setting) {
					setting.descEl.setAttribute("aria-live", "polite");
					setting.addButton((button) =>
						button.setButtonText("Test keys").onClick(async () => {
							setting.setDesc("Testing…");
							setting.setDesc(await verdictOnKeys(context));
						}),
					);
				},
			},
		],
	};
}
