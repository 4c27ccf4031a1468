import { messageOf } from "../../common/error-message";
import { count } from "../../common/wording";
import type { SnapshotChoice } from "../../profiles/profile";
import { drawFacts } from "../review/facts";
import { type Proposal, Proposals } from "../review/proposals";
import { isGuiding } from "../view/open-panel";
import { askOneOf, askWhether, type Choice } from "./choices";
import type { MainButton, Step } from "./step";
import { RECOMMENDED_SNAPSHOT, vaultRun } from "./vault-run";

const SNAPSHOTS: Partial<Record<SnapshotChoice, Choice>> = {
	"note-date": {
		name: "From when each note was written",
		detail: "Shows the page as you read it, and is the quickest.",
	},
	recent: {
		name: "Recent ones",
		detail: "Shows the page as it is today. Takes many more captures.",
	},
};

const NOTHING_LEFT = "No link is left to archive: each is protected already, or left out.";
const NOT_READY: MainButton = { text: "Protect", isDisabled: true };

export const protectStep: Step = {
	id: "protect",
	title: "Protect your vault",
	needsLinks: true,
	startsRun: true,
	build(context, body, redraw) {
		const { settings, runs } = context;
		body.createEl("p", { text: "Which snapshots should your links get?" });
		const snapshot = askOneOf<SnapshotChoice>(context, body, {
			name: "Snapshots",
			choices: SNAPSHOTS,
			recommended: RECOMMENDED_SNAPSHOT,
			onChange: redraw,
		});
		const wantsCopies = askWhether(
			context,
			body,
			{
				name: "Save a copy when no archive has the page",
				detail: `This device visits the page, and saves it with its images in the folder "${settings.profile.copiesFolder}".`,
			},
			{ startsTicked: settings.profile.copies !== "never" },
		);
		const summary = body.createDiv({ attr: { "aria-live": "polite" } });
		body.createEl("p", {
			cls: "everlink-muted",
			text: "You can pause at any time and undo the edits, but a capture stays public.",
		});

		const proposals = new Proposals(context, vaultRun(context).targets);
		const propose = (): Promise<Proposal> =>
			proposals.propose(vaultRun(context, snapshot()).options);
		let button = NOT_READY;
		/** The settings and the choice that the latest estimate is for. */
		let basis: unknown[] = [];
		let links = 0;
		const estimate = async (own: unknown[]): Promise<void> => {
			button = NOT_READY;
			summary.setText("Working out how long it takes…");
			try {
				const proposal = await propose();
				if (own !== basis) return;
				({ links } = proposal.forecast);
				// The user has just answered the question of keys.
				drawFacts(context, summary, proposal, { asksForKeys: false });
				if (links === 0) summary.createEl("p", { text: NOTHING_LEFT });
				button = { text: links === 0 ? "Continue" : `Protect ${count(links, "link")}` };
			} catch (error) {
				if (own === basis) summary.setText(messageOf(error));
			}
			redraw();
		};
		return {
			update() {
				const now = [settings.current, snapshot()];
				if (now.some((part, index) => part !== basis[index])) void estimate((basis = now));
				return button;
			},
			async confirm() {
				const before = settings.profile.copies;
				const copies = !wantsCopies() ? "never" : before === "never" ? "fallback" : before;
				if (copies !== before) await settings.saveProfile({ copies });
				if (links === 0) return;
				// This follows any change to the notes or the settings since the estimate.
				const { plan } = await propose();
				proposals.forget();
				if (isGuiding(context) && plan.tasks.length > 0) runs.start(plan);
			},
		};
	},
};
