import { SNAPSHOT_WORDS } from "../../archiving/report/forecast-words";
import { rescueOptions } from "../../health/rescue";
import type { RunOptions, RunSpec } from "../../profiles/run-spec";
import { type Variant, VARIANTS } from "../commands/variants";
import { addDropdown } from "./prompts";

type OnChange = (choices: Partial<RunOptions>) => void;

export function offerArchiveChoices(
	content: HTMLElement,
	{ snapshot }: RunSpec,
	onChange: OnChange,
): void {
	const names = Object.fromEntries(
		Object.entries(VARIANTS).map(([id, { name }]) => [id, name]),
	) as Record<Variant, string>;
	addDropdown(content, "Archive with", names, "profile", (variant) => {
		snapshotRow.settingEl.toggle(variant === "profile");
		onChange({ snapshot, ...VARIANTS[variant].options });
	});
	const snapshotRow = addDropdown(content, "Snapshot", SNAPSHOT_WORDS, snapshot, (choice) => {
		snapshot = choice;
		onChange({ snapshot });
	});
}

export function offerRescueChoices(
	content: HTMLElement,
	{ rescue, profile }: RunSpec,
	onChange: OnChange,
): void {
	const choices = { suspect: rescue === "suspect", replace: profile.mode === "replace" };
	addDropdown(
		content,
		"Links",
		{ dead: "Dead ones", suspect: "Dead and suspect ones" },
		rescue ?? "dead",
		(which) => {
			choices.suspect = which === "suspect";
			onChange(rescueOptions(choices));
		},
	);
	addDropdown(
		content,
		"Placement",
		PLACEMENT_WORDS,
		choices.replace ? "replace" : "append",
		(mode) => {
			choices.replace = mode === "replace";
			onChange(rescueOptions(choices));
		},
	);
}

const PLACEMENT_WORDS = {
	append: "Add a link beside the original",
	replace: "Replace the destination",
};

export const MODE_WORDS = { ...PLACEMENT_WORDS, record: "Archive without editing notes" };
