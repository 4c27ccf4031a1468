import { count, figure } from "../../common/wording";
import type { SkipReason } from "../../profiles/skip";
import type { Plan, PlannedLink, SkippedLink, Status } from "../plan/plan";

/** The three figures that a run ends in. Every link of the run counts in exactly one. */
export const FIGURES = {
	protected: "protected",
	unprotected: "not protected",
	leftOut: "left out",
};
export type Figure = keyof typeof FIGURES;

const BY_STATUS: Record<Status | "waiting", Figure> = {
	inserted: "protected",
	replaced: "protected",
	recorded: "protected",
	unchanged: "protected",
	failed: "unprotected",
	lost: "unprotected",
	waiting: "unprotected",
	gone: "leftOut",
	dropped: "leftOut",
};

const HAS_SNAPSHOT = new Set<SkipReason>([
	"already-archived",
	"dead-page",
	"replaced-page",
	"archive-link",
]);

export function figureOf(link: PlannedLink | SkippedLink): Figure {
	if (!("task" in link)) return HAS_SNAPSHOT.has(link.reason) ? "protected" : "leftOut";
	const status = link.result?.status ?? "waiting";
	// A link that was to get a newer snapshot or a copy keeps the snapshot that it has, whatever happens.
	const hasSnapshot = link.action === "replace" || link.hasSnapshot === true;
	return hasSnapshot && status !== "gone" ? "protected" : BY_STATUS[status];
}

export function figuresOf(plans: Plan[]): Record<Figure, number> {
	const figures = { protected: 0, unprotected: 0, leftOut: 0 };
	for (const { links, skipped } of plans.flatMap(({ notes }) => notes))
		for (const link of [...links, ...skipped]) figures[figureOf(link)]++;
	return figures;
}

/** `5,210 links protected, 972 not protected, 31 left out` */
export function describeFigures(figures: Record<Figure, number>): string {
	return (Object.keys(FIGURES) as Figure[])
		.filter((id) => figures[id] > 0)
		.map((id, index) => {
			const amount = index === 0 ? count(figures[id], "link") : figure(figures[id]);
			return `${amount} ${FIGURES[id]}`;
		})
		.join(", ");
}
