import type { SnapshotCriteria } from "../../chain/criteria";
import type { Outcome } from "../../chain/outcome";
import type { CopyOutcome } from "../../copies/copier";
import type { UncleanedPage } from "../../pages/web-url";
import type { ChainMember } from "../../profiles/chains";
import type { Action, LinkRules } from "../../profiles/link-rules";
import type { RunSpec } from "../../profiles/run-spec";
import type { Skip } from "../../profiles/skip";
import type { Activity } from "../../providers/page-request";
import type { Snapshot } from "../../providers/provider";
import type { RunTarget } from "../../stores/unfinished-runs";
import type { NotePass } from "../../vault/each-note";

/**
 * `unchanged`: it has this snapshot already. `gone`: the link or its note went away meanwhile.
 * `lost`: its page has died, and no provider has a snapshot. Where a copy stands in for the snapshot,
 * the same words describe the link to the copy.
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
	/** `copy` saves the page in the vault, and does nothing else. */
	action: Action | "copy";
	/** Set on a link to copy that is archived already. */
	hasSnapshot?: boolean;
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
	target: RunTarget;
	links: PlannedLink[];
	skipped: SkippedLink[];
	/** The links that this run has given an older snapshot and has yet to refresh, also from before it was resumed. */
	older?: Set<PlannedLink>;
}

export type TaskState = Activity | "waiting" | "done" | "failed" | "dropped";

/** One snapshot to get, for all the links that share it. The run updates `state`, `detail` and `outcome`. */
export interface Task {
	page: string;
	/** The ways in which its links spell the page, where cleaning changed it. */
	uncleaned?: UncleanedPage[];
	chain: ChainMember[];
	criteria: SnapshotCriteria;
	links: PlannedLink[];
	state: TaskState;
	detail: string;
	/** Set once its look-up is over and it has had to wait for a capture. */
	needsCapture?: boolean;
	outcome?: Outcome & { time: number };
	/** Whether the page is copied in place of being archived, or as well. Absent, a copy is at most a fallback. */
	copying?: "only" | "also";
	copy?: CopyOutcome;
}

/** What a run will do. Making one reads notes and stores, and sends and writes nothing. */
export interface Plan extends NotePass {
	spec: RunSpec;
	rules: LinkRules;
	/** Only the notes that have links. */
	notes: PlannedNote[];
	tasks: Task[];
	/** The pages that have an older snapshot and are captured last. The run adds to them. */
	refreshes: Task[];
	/** Whether the list of notes to do has been saved, so that the run can be resumed after a crash. */
	isStored?: boolean;
	/** Set when a run with a time limit goes on from an earlier piece. Some tasks may have ended in that. */
	isContinued?: boolean;
}
