import { healthOfNotes } from "../../health/health-of-notes";
import { isReplaced } from "../../health/overview";
import type { Target } from "../../notes/targets";
import type { RunOptions } from "../../profiles/run-spec";
import type { Context } from "../context";
import { whileShowing } from "../notices";

const ADVICE = {
	unchecked: 'These links have not been checked yet. "Check links" finds the broken ones.',
	suspect:
		"No link counts as dead yet, which takes three failed checks, three days apart. The suspect ones failed their last check.",
	sound: "No check has found a broken link here that lacks an archive link.",
};

export interface RunStart {
	options: RunOptions;
	/** What the user should know before choosing. */
	advice?: string;
}

/** A rescue starts on the suspect links too where none is dead yet. */
export async function rescueStart(
	{ engine, index }: Context,
	options: RunOptions,
	targets: Target[],
): Promise<RunStart> {
	const links = await whileShowing("Reading notes…", () => index.current());
	const found = await healthOfNotes(engine, links, targets);
	if (found.has("dead")) return { options };
	if (found.has("suspect"))
		return { options: { ...options, rescue: "suspect" }, advice: ADVICE.suspect };
	const notes = new Set(targets.map(({ note }) => note));
	if (index.overview?.links.some((status) => notes.has(status.link.note) && isReplaced(status)))
		return { options };
	return { options, advice: found.size === 0 ? ADVICE.unchecked : ADVICE.sound };
}
