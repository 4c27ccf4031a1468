import { askWhether } from "./choices";
import type { Step } from "./step";

export const afterwardsStep: Step = {
	id: "afterwards",
	title: "Stay protected",
	build(context, body) {
		const { device, runs, engine } = context;
		const status = body.createEl("p", { attr: { "aria-live": "polite" } });
		const protectsNew = askWhether(context, body, {
			name: "Protect new links",
			detail: "Archives each link soon after you add it. Archiving is public.",
		});
		const checksMonthly = askWhether(context, body, {
			name: "Check links every month",
			detail: "Visits the linked pages from this device, to find the ones that are gone.",
		});
		body.createEl("p", {
			cls: "everlink-muted",
			text: "Both apply to this device only. You can change them in the settings.",
		});
		return {
			update() {
				status.setText(
					runs.active.some(({ state }) => state === "running")
						? "Everlink is protecting your links now. You can keep writing, and after a restart it goes on where it was."
						: "Everlink can look after your links from now on.",
				);
				return { text: "Finish" };
			},
			confirm() {
				device.set("protectNewLinks", protectsNew());
				if (checksMonthly()) {
					// The first check is due in a month, so that it does not compete with the first run.
					device.set("lastCheckAt", engine.ports.clock.now());
					device.set("checkEvery", "month");
				} else if (device.current.checkEvery === "month") device.set("checkEvery", "never");
			},
		};
	},
};
