import { setIcon } from "obsidian";
import { renderLabel } from "../../profiles/label";
import type { Profile } from "../../profiles/profile";
import { withProfile } from "../../profiles/profile-list";
import { askOneOf, type Choice } from "./choices";
import type { Step } from "./step";

type Look = "icon" | "label" | "record" | "replace";

const LOOKS: Record<Look, Choice & { mode: Profile["mode"] }> = {
	icon: {
		name: "An icon",
		detail: "The note holds an ordinary link, which Everlink shows as an icon.",
		mode: "append",
	},
	label: { name: "A label", detail: "The same link, shown in full.", mode: "append" },
	record: {
		name: "Leave my notes as they are",
		detail: "The snapshot opens from the link's menu.",
		mode: "record",
	},
	replace: {
		name: "In place of the original",
		detail: "The link itself leads to the snapshot, as your settings say now.",
		mode: "replace",
	},
};

function drawSample(parent: HTMLElement, look: Look, label: string): void {
	const sample = parent.createDiv({ cls: "everlink-sample", text: "Read " });
	sample.createSpan({ cls: "everlink-sample-link", text: "How oaks grow" });
	sample.appendText(" ");
	if (look === "icon") setIcon(sample.createSpan("everlink-mark"), "archive");
	if (look === "label") sample.createSpan({ cls: "everlink-sample-link", text: label });
	sample.appendText(" today.");
}

export const lookStep: Step = {
	id: "look",
	title: "How should archive links look?",
	build(context, body) {
		const { settings, engine } = context;
		const { mode } = settings.profile;
		const label = renderLabel(settings.profile, engine.ports.clock.now(), "Wayback Machine");
		// Replacing is offered only to someone who has chosen it in the settings or imported it.
		const { replace, ...usual } = LOOKS;
		const chosen = askOneOf<Look>(
			context,
			body,
			{
				name: "Look of archive links",
				choices: mode === "replace" ? LOOKS : usual,
				recommended: "icon",
				initial: mode === "append" ? "icon" : mode,
			},
			(look, text) => drawSample(text, look, label),
		);
		return {
			update: () => ({ text: "Continue" }),
			confirm() {
				const { current, profile } = settings;
				const changed = { ...profile, mode: LOOKS[chosen()].mode };
				return settings.save({
					...withProfile(current, current.activeProfile, changed),
					compactArchiveLinks: chosen() === "icon",
				});
			},
		};
	},
};
