import type { Plan } from "../../archiving/plan/plan";
import { describeScope } from "../../archiving/report/forecast-words";
import { messageOf } from "../../common/error-message";
import { oneAtATime } from "../../common/one-at-a-time";
import type { Target } from "../../notes/targets";
import type { RunOptions } from "../../profiles/run-spec";
import type { Context } from "../context";
import { launch } from "../notices";
import { drawFacts } from "./facts";
import { type Proposal, Proposals } from "./proposals";
import { ReviewLists } from "./review-lists";

export interface ReviewOptions {
	/** Leaves out who gets the links, the time, and the warnings. */
	omitsFacts?: boolean;
	/** Gets `undefined` when planning starts, and the proposal when it has been drawn. */
	onChange?: (proposal: Proposal | undefined) => void;
	/** The user is about to be taken to a note. */
	onOpenNote?: () => void;
}

export interface Review {
	/** Plans again for the settings as they are now, with these options in place of the earlier ones. */
	update(options?: RunOptions): void;
	/** The plan to start. It follows any change to the settings or the notes since it was drawn. */
	takePlan(): Promise<Plan>;
}

/** Shows what a run would send and edit, and lets the user leave sites and folders out of it for good. */
export function showReview(
	context: Context,
	parent: HTMLElement,
	options: RunOptions,
	targets: Target[],
	{ omitsFacts, onChange, onOpenNote }: ReviewOptions = {},
): Review {
	const proposals = new Proposals(context, targets);
	const inTurn = oneAtATime();
	let shown: Proposal | undefined;
	let latest = 0;

	const root = parent.createDiv("everlink-review");
	const lead = root.createEl("p", {
		cls: "everlink-lead",
		text: "Reading notes…",
		attr: { "aria-live": "polite" },
	});
	const facts = root.createDiv();
	const body = root.createDiv("everlink-review-lists everlink-hidden");
	const lesserFacts = root.createDiv();
	const lists = new ReviewLists(context, body, {
		onOpenNote,
		onTick() {
			if (shown) lists.show(shown);
			update();
		},
	});

	function draw(proposal: Proposal): void {
		shown = proposal;
		const { plan, forecast, contents } = proposal;
		const hasPrivate = plan.notes.some(({ skipped }) =>
			skipped.some(({ reason }) => reason === "private"),
		);
		const hasRows = Object.values(contents).some(({ size }: Map<string, unknown>) => size > 0);
		lead.setText(describeScope(forecast));
		body.toggleClass("everlink-hidden", !hasRows && !hasPrivate);
		lists.show(proposal);
		if (!omitsFacts) drawFacts(context, facts, proposal, { below: lesserFacts });
		root.setAttribute("aria-busy", "false");
		onChange?.(proposal);
	}

	function update(changed = options): void {
		options = changed;
		const turn = ++latest;
		root.setAttribute("aria-busy", "true");
		onChange?.(undefined);
		launch(() =>
			inTurn(async () => {
				// Of several quick ticks, only the last is planned.
				if (turn !== latest) return;
				const proposal = await proposals.propose(options).catch((error: unknown) => {
					lead.setText(messageOf(error));
					throw error;
				});
				if (turn === latest) draw(proposal);
			}),
		);
	}

	update();
	return {
		update,
		async takePlan() {
			// Waits for the planning that is under way.
			await inTurn(() => Promise.resolve());
			const { plan } = await proposals.propose(options);
			proposals.forget();
			return plan;
		},
	};
}
