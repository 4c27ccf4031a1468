import type { RunOptions } from "../../profiles/run-spec";

/** The ways to archive, as the palette and the dialog for many notes offer them. */
export const VARIANTS = {
	profile: { name: "The profile's providers", options: {} },
	"submit-archive-today": {
		name: "Submit links to archive.today",
		options: { chain: ["archiveToday:auto"], snapshot: "new", fallBack: false },
	},
	"insert-archive-today": {
		name: "Insert latest archive.today snapshots",
		options: { chain: ["archiveToday"], snapshot: "existing" },
	},
	"insert-megalodon": {
		name: "Insert latest Web Gyotaku snapshots",
		options: { chain: ["megalodon"], snapshot: "existing" },
	},
} satisfies Record<string, { name: string; options: Partial<RunOptions> }>;

export type Variant = keyof typeof VARIANTS;
