import type { Plan } from "../../archiving/plan/plan";
import { planInScope } from "../../archiving/plan/plan-in-scope";
import { type Forecast, forecastOf } from "../../archiving/report/forecast";
import { describeEstimate, describeServices } from "../../archiving/report/forecast-words";
import { messageOf } from "../../common/error-message";
import { count } from "../../common/wording";
import type { SnapshotChoice } from "../../profiles/profile";
import { wholeVault } from "../commands/scopes";
import { type Context, runSpecFor } from "../context";
import { isGuiding } from "../view/open-panel";
import { askOneOf, type Choice } from "./choices";
import type { MainButton, Step } from "./step";

const SNAPSHOTS: Partial<Record<SnapshotChoice, Choice>> = {
	"note-date": {
		name: "From when each note was written",
		detail: "Shows the page as you read it, and is the quickest.",
	},
	recent: {
		name: "Recent ones",
		detail: "Shows the page as it is today. Old snapshots are replaced in the background.",
	},
};

/** The choice is for this run only: a link that is added to an old note tomorrow wants a recent snapshot. */
async function planVault(context: Context, snapshot: SnapshotChoice): Promise<Plan> {
	const { name, targets } = wholeVault(context.app);
	const spec = runSpecFor(context, { title: `Archive ${name}`, snapshot });
	return planInScope(context.engine, spec, targets);
}

function drawForecast(parent: HTMLElement, forecast: Forecast): MainButton {
	parent.empty();
	if (forecast.links === 0) {
		parent.setText("No link is left to archive: each is protected already, or left out.");
		return { text: "Continue" };
	}
	const list = parent.createEl("dl", "everlink-facts");
	const facts = { Time: describeEstimate(forecast), "Sent to": describeServices(forecast) };
	for (const [name, text] of Object.entries(facts)) {
		list.createEl("dt", { text: name });
		list.createEl("dd", { text });
	}
	return { text: `Protect ${count(forecast.links, "link")}` };
}

export const protectStep: Step = {
	id: "protect",
	title: "Protect your vault",
	needsLinks: true,
	startsRun: true,
	build(context, body, redraw) {
		const { settings, engine, runs } = context;
		body.createEl("p", { text: "Which snapshots should your links get?" });
		const snapshot = askOneOf<SnapshotChoice>(context, body, {
			name: "Snapshots",
			choices: SNAPSHOTS,
			recommended: "note-date",
			onChange: redraw,
		});
		const summary = body.createDiv({ attr: { "aria-live": "polite" } });
		body.createEl("p", {
			cls: "everlink-muted",
			text: 'You can pause at any time. "Undo last run" takes the edits back, but a capture stays public.',
		});

		let button: MainButton = { text: "Protect", isDisabled: true };
		let basis: unknown[] = [];
		let hasWork = false;
		const estimate = async (own: unknown[]): Promise<void> => {
			button = { text: "Protect", isDisabled: true };
			summary.setText("Working out how long it takes…");
			try {
				const forecast = await forecastOf(engine, await planVault(context, snapshot()));
				if (own !== basis) return;
				hasWork = forecast.links > 0;
				button = drawForecast(summary, forecast);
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
				if (!hasWork) return;
				// The notes may have changed since the estimate, so they are read again.
				const plan = await planVault(context, snapshot());
				if (isGuiding(context) && plan.tasks.length > 0) runs.start(plan);
			},
		};
	},
};
