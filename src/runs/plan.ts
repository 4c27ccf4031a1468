import type { ChainMember } from "../profiles/chains";
import type { Action, LinkRules } from "../profiles/link-rules";
import type { Skip } from "../profiles/skip";
import type { Snapshot } from "../providers/provider";
import type { Activity } from "../providers/errand";
import type { Outcome, Wish } from "../providers/wish";
import type { Order, Target } from "../stores/unfinished-runs";
import type { NotePass } from "./each-note";

/**
 * `unchanged`: it has this snapshot already. `gone`: the link or its note went away meanwhile.
 * `lost`: its page has died, and no provider has a copy.
 */
export type Status =
	"inserted" | "replaced" | "recorded" | "unchanged" | "gone" | "failed" | "lost" | "dropped";

export interface LinkResult {
	status: Status;
	snapshot?: Snapshot;
	reason?: string;
}

export interface PlannedLink {
	note: PlannedNote;
	url: string;
	line: number;
	action: Action;
	task: Task;
	/** Set by the run. */
	result?: LinkResult;
}

export interface SkippedLink extends Skip {
	url: string;
	line: number;
}

export interface PlannedNote {
	/** Its `note` follows renames. */
	target: Target;
	links: PlannedLink[];
	skipped: SkippedLink[];
}

export type TaskState = Activity | "waiting" | "done" | "failed" | "dropped";

/** One snapshot to get, for all the links that share it. The run keeps the last three current. */
export interface Task {
	page: string;
	chain: ChainMember[];
	wish: Wish;
	links: PlannedLink[];
	state: TaskState;
	detail: string;
	outcome?: Outcome & { time: number };
}

/** What a run will do. Making one reads notes and stores, and sends and writes nothing. */
export interface Plan extends NotePass {
	order: Order;
	rules: LinkRules;
	/** Only the notes that have links. */
	notes: PlannedNote[];
	tasks: Task[];
	/** Set once a run has stored its notes. */
	isStored?: boolean;
}
