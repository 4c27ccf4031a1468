import { serviceUse } from "../../runs/status";
import { count } from "../../runs/wording";
import type { Context } from "../context";
import { addButton } from "./rows";

/** The requests sent and the quota left. Returns what brings it up to date. */
export function buildServiceFooter({ engine }: Context, parent: HTMLElement): () => void {
	const footer = parent.createDiv("everlink-footer");
	const text = footer.createDiv("everlink-muted");
	addButton(footer, "Reset counts", () =>
		engine.stores.holding(() => engine.stores.usage.resetCounts()),
	);
	return () => {
		const lines = serviceUse(engine)
			.filter(({ requests, capturesLeft }) => requests > 0 || capturesLeft !== undefined)
			.map(({ name, requests, capturesLeft }) => {
				const quota =
					capturesLeft === undefined ? "" : `, ${count(capturesLeft, "capture")} left today`;
				return `${name}: ${count(requests, "request")}${quota}`;
			});
		footer.toggle(lines.length > 0);
		text.setText(lines.join("\n"));
	};
}
