import { hasWaybackKeys } from "../../providers/wayback/account";
import { KEYS_PAGE } from "../../providers/wayback/addresses";
import { keysOf, secretNamed } from "../host/obsidian-engine";
import { verdictOnKeys } from "../settings/key-rows";
import { addButton } from "../view/rows";
import type { Step } from "./step";

const FIELDS = [
	{ name: "Access key", setting: "accessKeySecret" },
	{ name: "Secret key", setting: "secretKeySecret" },
] as const;

export const keysStep: Step = {
	id: "keys",
	title: "Keys are optional",
	build(context, body, redraw) {
		const { app, settings } = context;
		body.createEl("p", {
			text: "Most pages have a snapshot already, and those need no keys. For the others, the archive captures 200 pages a day without keys, and thousands with them.",
		});
		const where = body.createEl("p", { text: "With a free account, you get both keys at " });
		where.createEl("a", { text: KEYS_PAGE.replace("https://", ""), href: KEYS_PAGE });
		where.appendText(".");
		for (const { name, setting } of FIELDS) {
			const secret = settings.current[setting];
			const label = body.createEl("label", { cls: "everlink-guide-field", text: name });
			const input = label.createEl("input", { type: "password", attr: { autocomplete: "off" } });
			input.value = secretNamed(app, secret) ?? "";
			input.addEventListener("input", () => {
				app.secretStorage.setSecret(secret, input.value.trim());
				verdict.empty();
				redraw();
			});
		}
		addButton(body.createDiv(), "Test keys", async () => {
			verdict.setText("Testing…");
			verdict.setText(await verdictOnKeys(context));
		});
		const verdict = body.createDiv({ cls: "everlink-verdict", attr: { "aria-live": "polite" } });
		body.createEl("p", {
			cls: "everlink-muted",
			text: "You can also add them later, in the settings. They are stored as secrets.",
		});
		return {
			update: () => ({
				text: hasWaybackKeys(keysOf(app, settings.current)) ? "Continue" : "Continue without keys",
			}),
		};
	},
};
