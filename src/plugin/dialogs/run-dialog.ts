import type { Target } from "../../notes/targets";
import type { RunOptions } from "../../profiles/run-spec";
import { type Context, runSpecFor } from "../context";
import { type Review, showReview } from "../review/review";
import { ask } from "./dialog";
import { rescueStart, type RunStart } from "./rescue-start";
import { offerArchiveChoices, offerRescueChoices } from "./run-choices";

export function verbOf({ job, rescue, force }: Partial<RunOptions>): string {
	if (job === "copy") return "Save copies";
	return rescue ? "Rescue" : force ? "Force archive" : "Archive";
}

/** Shows what a run over many notes would do, lets the user adjust it, and resolves with the accepted review. */
export async function confirmRun(
	context: Context,
	options: RunOptions,
	targets: Target[],
): Promise<Review | undefined> {
	const first: RunStart = options.rescue
		? await rescueStart(context, options, targets)
		: { options };
	const spec = runSpecFor(context, first.options);
	return ask(context, {
		title: options.title,
		action: verbOf(options),
		isLong: true,
		build(content, { setEnabled, close }) {
			let hasWork = false;
			const offerChoices = options.rescue ? offerRescueChoices : offerArchiveChoices;
			if (options.job !== "copy")
				offerChoices(content, spec, (choices) => review.update({ ...first.options, ...choices }));
			if (first.advice) content.createEl("p", { cls: "everlink-muted", text: first.advice });
			const review = showReview(context, content, first.options, targets, {
				onOpenNote: close,
				onChange(proposal) {
					hasWork = Boolean(proposal?.plan.tasks.length);
					setEnabled(hasWork);
				},
			});
			return () => (hasWork ? review : undefined);
		},
	});
}
