import { count, figure } from "../../common/wording";
import { isUsed, resetRequestCounts, serviceUse } from "../../vault/status";
import type { Context } from "../context";
import { addButton } from "./rows";

/** The requests sent and the quota left. Returns what brings it up to date. */
export function buildServiceFooter({ engine }: Context, parent: HTMLElement): () => void {
	const footer = parent.createEl("details", "everlink-usage");
	const summary = footer.createEl("summary");
	const body = footer.createDiv("everlink-footer");
	const lines = body.createDiv("everlink-muted");
	addButton(body, "Reset counts", () => resetRequestCounts(engine));
	return () => {
		const used = serviceUse(engine).filter(isUsed);
		const quotas = used.flatMap(({ capturesLeft }) =>
			capturesLeft === undefined ? [] : `${count(capturesLeft, "capture")} left today`,
		);
		footer.toggle(used.length > 0);
		summary.setText(
			[
				count(
					used.reduce((sum, { requests }) => sum + requests, 0),
					"archive request",
				),
				...quotas,
			].join(", "),
		);
		lines.setText(used.map(({ name, requests }) => `${name}: ${figure(requests)}`).join("\n"));
	};
}
