import type { Step } from "./step";

export const reviewStep: Step = {
	id: "review",
	title: "Archiving is public",
	needsLinks: true,
	build(_context, body) {
		body.createEl("p", {
			text: "Anyone can see a page that was archived, though not your notes.",
		});
		return { update: () => ({ text: "Continue" }) };
	},
};
