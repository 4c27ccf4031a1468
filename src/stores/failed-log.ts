import * as v from "valibot";
import type { FailureKind } from "../network/service-error";
import { RecordFile } from "./record-file";
import type { StoreContext } from "./store-context";

/** What the archive said, or `write` when the note could not be edited. */
export type FailureCause = FailureKind | "write";

/** With these, an archive takes no page at all, so the page itself has not had its try. */
const UNTRIED = new Set<FailureCause>(["halted", "quota", "another-day", "unreachable"]);

export function wasTried(cause: FailureCause | undefined): boolean {
	return cause === undefined || !UNTRIED.has(cause);
}

const FailureSchema = v.object({
	url: v.string(),
	/** What was sent, after substitution. */
	submittedUrl: v.string(),
	note: v.string(),
	time: v.number(),
	/** `look-up`, `capture`, `pending`, `write` or `copy`; an imported entry keeps its own. */
	stage: v.string(),
	reason: v.string(),
	/** Older and imported entries have none, and a newer version may store one that is unknown here. */
	cause: v.optional(v.custom<FailureCause>((cause) => typeof cause === "string")),
	/** How many links to the URL in the note it stands for. Absent means one. */
	links: v.optional(v.number()),
	attempts: v.number(),
	retryCanHelp: v.boolean(),
	/** The providers at which the user has opened it in a browser. */
	opened: v.optional(v.array(v.string())),
});

export type Failure = v.InferOutput<typeof FailureSchema>;

/** The stage of a copy that failed. Exported logs keep the stage, so they keep this difference too. */
export const COPY_STAGE = "copy";

type FailurePlace = Pick<Failure, "note" | "url"> & { stage?: string };

export function isCopyFailure({ stage }: FailurePlace): boolean {
	return stage === COPY_STAGE;
}

export function failureKey(place: FailurePlace): string {
	return `${place.note}\n${place.url}${isCopyFailure(place) ? "\ncopy" : ""}`;
}

/** One entry for each URL in a note that is still without its archive link, however often it has failed, and one for each whose copy failed. */
export class FailedLog {
	readonly file: RecordFile<Failure>;

	constructor(context: StoreContext) {
		this.file = new RecordFile({ name: "failed", version: 1, schema: FailureSchema }, context);
	}

	list(): Failure[] {
		return this.file.values();
	}

	find(link: FailurePlace): Failure | undefined {
		return this.file.get(failureKey(link));
	}

	add(failure: Failure): void {
		const earlier = this.find(failure);
		const attempts = failure.attempts + (earlier?.attempts ?? 0);
		this.put({ opened: earlier?.opened, links: earlier?.links, ...failure, attempts });
	}

	put(failure: Failure): void {
		this.file.set(failureKey(failure), failure);
	}

	remove(link: FailurePlace): void {
		this.file.delete(failureKey(link));
	}

	followRenames(renames: Map<string, string>): void {
		const moved = this.list().filter(({ note }) => renames.has(note));
		for (const failure of moved) this.remove(failure);
		for (const failure of moved)
			this.put({ ...failure, note: renames.get(failure.note) ?? failure.note });
	}
}
