import { showReview } from "../review/review";
import type { Step } from "./step";
import { vaultRun } from "./vault-run";

export const reviewStep: Step = {
	id: "review",
	title: "Archiving is public",
	needsLinks: true,
	build(context, body) {
		body.createEl("p", {
			text: "Anyone can look up an archived page and its address. Your notes are never sent, nor are addresses that look private.",
		});
		const { options, targets } = vaultRun(context);
		showReview(context, body, options, targets);
		return { update: () => ({ text: "Continue" }) };
	},
};
