import { showReview } from "../review/review";
import type { Step } from "./step";
import { vaultRun } from "./vault-run";

export const reviewStep: Step = {
	id: "review",
	title: "Archiving is public",
	needsLinks: true,
	build(context, body) {
		body.createEl("p", {
			text: "Anyone can see what was archived. Your notes, and addresses that look private, are never sent.",
		});
		const { options, targets } = vaultRun(context);
		// The step that starts the run shows the facts, once keys and snapshots are chosen.
		showReview(context, body, options, targets, { omitsFacts: true });
		return { update: () => ({ text: "Continue" }) };
	},
};
