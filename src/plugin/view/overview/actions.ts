import { ToggleComponent } from "obsidian";
import { count, figure } from "../../../common/wording";
import { countProtectable, type NextStep, nextStepFor } from "../../../health/next-step";
import type { Overview } from "../../../health/overview";
import { describeBroken } from "../../../health/overview-words";
import { archive } from "../../commands/archive";
import { checkLinks, exportOverview, fixLinks, rescueVault } from "../../commands/health";
import { saveCopies } from "../../commands/links/copies";
import { wholeVault } from "../../commands/scopes";
import type { Context } from "../../context";
import { addButton } from "../rows";

interface Step {
	label(overview: Overview): string;
	hint: string;
	run(context: Context, overview: Overview): unknown;
}

const protectVault = (context: Context): unknown => archive(context, wholeVault(context.app));
const checkVault = (context: Context): unknown => checkLinks(context, wholeVault(context.app));

const STEPS: Record<NextStep, Step> = {
	fix: {
		label: ({ broken }) => `Fix ${count(broken.fixable, "link")}`,
		hint: "A fix adds the archive link beside a broken one. You see the edits first, and can undo them.",
		run: fixLinks,
	},
	protect: {
		label: (overview) => `Protect ${count(countProtectable(overview), "link")}`,
		hint: "Protecting gives a link a snapshot in a public archive. You review it first.",
		run: protectVault,
	},
	check: {
		label: () => "Check links",
		hint: "A check visits each page to see whether it still works. It edits nothing.",
		run: checkVault,
	},
};

/** Accounts for the broken links that a fix leaves as they are. The card's title says so when all are lost. */
function describeUnfixed({ total, protected: safe, lost }: Overview["broken"]): string {
	return [
		safe > 0 &&
			`${count(safe, "is protected already and needs", "are protected already and need")} no fix.`,
		lost > 0 && lost < total && `No snapshot was found for ${count(lost, "link")}.`,
	]
		.filter(Boolean)
		.join(" ");
}

/** Builds the card of the check under way, and returns what brings it up to date. */
function buildProgress({ checks }: Context, parent: HTMLElement): () => void {
	const card = parent.createDiv("everlink-card");
	const text = card.createDiv();
	const bar = card.createEl("progress", { attr: { "aria-label": "Progress of the check" } });
	addButton(card, "Stop", () => checks.stop());
	return () => {
		const { settled = 0, total = 0 } = checks.current ?? {};
		card.toggle(checks.isBusy);
		text.setText(`${checks.activity}: ${figure(settled)} of ${count(total, "page")}`);
		[bar.max, bar.value] = [Math.max(total, 1), settled];
	};
}

/** Builds the switch that makes checks compare pages too, and returns what brings it up to date. */
function buildSwitch({ device }: Context, parent: HTMLElement): (isShown: boolean) => void {
	const text = "Also look for changed pages";
	const row = parent.createDiv({ cls: "everlink-switch", text: `${text} in a check` });
	const toggle = new ToggleComponent(row)
		.setTooltip(text)
		.setValue(device.current.comparesContent)
		.onChange((isOn) => device.set("comparesContent", isOn));
	return (isShown) => {
		const { comparesContent } = device.current;
		row.toggle(isShown);
		if (toggle.getValue() !== comparesContent) toggle.setValue(comparesContent);
	};
}

/** Builds the one main button and the lesser ones, and returns what brings them up to date. */
export function buildActions(
	context: Context,
	parent: HTMLElement,
): (overview: Overview | undefined) => void {
	const { checks, index } = context;
	const updateProgress = buildProgress(context, parent);
	const card = parent.createDiv("everlink-card");
	const finding = card.createDiv("everlink-card-title");
	const unfixed = card.createDiv("everlink-muted");
	const main = addButton(card, "", () => {
		const { overview } = index;
		return overview && STEPS[nextStepFor(overview)].run(context, overview);
	}).setCta();
	const hint = card.createDiv("everlink-muted");
	const others = parent.createDiv("everlink-actions");
	const protect = addButton(others, "Archive all", () => protectVault(context));
	const check = addButton(others, "Check links", () => checkVault(context));
	const rescue = addButton(others, "Rescue", () => rescueVault(context));
	addButton(others, "Save copies", () => saveCopies(context, wholeVault(context.app)));
	addButton(others, "Export", () => exportOverview(context));
	const updateSwitch = buildSwitch(context, parent);

	return (overview) => {
		updateProgress();
		const hasLinks = overview !== undefined && overview.links.length > 0;
		card.toggle(hasLinks && !checks.isBusy);
		others.toggle(hasLinks);
		updateSwitch(hasLinks && !checks.isBusy);
		if (!hasLinks) return;
		const { broken } = overview;
		const step = nextStepFor(overview);
		finding.toggle(broken.total > 0);
		finding.setText(describeBroken(broken));
		unfixed.setText(describeUnfixed(broken));
		unfixed.toggle(unfixed.textContent !== "");
		main.setButtonText(STEPS[step].label(overview));
		hint.setText(STEPS[step].hint);
		protect.buttonEl.toggle(step !== "protect");
		check.buttonEl.toggle(step !== "check" && !checks.isBusy);
		rescue.buttonEl.toggle(
			broken.lost + broken.unsearched + overview.drifted.replaced > 0 && !checks.isBusy,
		);
	};
}
