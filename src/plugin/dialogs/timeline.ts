import { count } from "../../common/wording";
import type { Snapshot } from "../../providers/provider";

export const yearOf = ({ time }: Snapshot): number => new Date(time).getUTCFullYear();

/** One bar per year. A click shows that year alone, and another shows all again. */
export function drawTimeline(
	parent: HTMLElement,
	snapshots: Snapshot[],
	chosen: number | undefined,
	onChoose: (year?: number) => void,
): void {
	parent.empty();
	const counts = new Map<number, number>();
	for (const year of snapshots.map(yearOf)) counts.set(year, (counts.get(year) ?? 0) + 1);
	const tallest = Math.max(...counts.values());
	for (let year = Math.min(...counts.keys()); year <= Math.max(...counts.keys()); year++) {
		const amount = counts.get(year) ?? 0;
		const attr = {
			"aria-label": `${year}: ${count(amount, "snapshot")}`,
			"aria-pressed": String(year === chosen),
		};
		const button = parent.createEl("button", { cls: "everlink-year", attr });
		button.disabled = amount === 0;
		// By the root, so that one busy year does not flatten the others.
		button
			.createDiv("everlink-year-bar")
			.setCssProps({ "--everlink-share": String(Math.sqrt(amount / tallest)) });
		button.createDiv({ text: String(year) });
		button.addEventListener("click", () => {
			onChoose(year === chosen ? undefined : year);
			parent.querySelector<HTMLElement>(`[aria-label^="${year}"]`)?.focus();
		});
	}
}
