import { runsOfOtherDevices } from "../../archiving/run/resume";
import type { Context } from "../context";
import { addButton } from "./rows";

/** A card for each unfinished run of another device. Returns what brings them up to date. */
export function buildRunOffers(context: Context, parent: HTMLElement): () => void {
	const cards = parent.createDiv("everlink-cards");
	let shown: string | undefined;
	return () => {
		const specs = runsOfOtherDevices(context.engine);
		const ids = specs.map(({ id }) => id).join(" ");
		if (ids === shown) return;
		shown = ids;
		cards.empty();
		cards.toggle(specs.length > 0);
		for (const { id, title } of specs) {
			const card = cards.createDiv("everlink-card");
			card.createDiv({ cls: "everlink-card-title", text: title });
			card.createDiv({
				cls: "everlink-muted",
				text: "This run belongs to another device, or to the everlink command. If you take it over, it stops there once your vault has synced.",
			});
			addButton(card.createDiv("everlink-buttons"), "Take over", () =>
				context.runs.takeOver(id, () => context.settings.trusted()),
			);
		}
	};
}
