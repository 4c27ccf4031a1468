import { COPY_STAGE } from "../../stores/failed-log";
import type { Engine } from "../../vault/engine";
import { groupOf } from "../causes/causes";
import { isHelpedByCopy } from "../causes/helped-by-copy";
import type { LinkResult, PlannedLink, Task } from "../plan/plan";

/** Where the copy that this run has saved or found for the page is. */
export function copyPathOf({ copy }: Task): string | undefined {
	return copy && "copy" in copy ? copy.copy.path : undefined;
}

/** The result of a link whose page was only to be copied. */
export function copyResultOf({ copy }: Task): LinkResult {
	if (copy?.status === "failed") return { status: "failed", reason: copy.error.message };
	return { status: copy?.status === "saved" ? "recorded" : "unchanged" };
}

/**
 * Keeps a link's entry for its copy in the failed log up to date. The entry for its archiving is
 * another one. A fallback that failed has none, since a retry of the archiving tries it again.
 */
export function logCopy({ stores: { failed }, ports }: Engine, link: PlannedLink): void {
	const { page, copy, copying, links } = link.task;
	const place = { note: link.note.target.note, url: link.url, stage: COPY_STAGE };
	if (copyPathOf(link.task) !== undefined) {
		// Where the archive refuses a page, a copy is the remedy. Any other failure can still be mended.
		const archiving = failed.find({ note: place.note, url: place.url });
		if (archiving && isHelpedByCopy(groupOf(archiving))) failed.remove(archiving);
		return failed.remove(place);
	}
	if (copy?.status !== "failed" || !copying) return;
	const alike = links.filter(({ note, url }) => note === link.note && url === link.url);
	if (alike[0] !== link) return;
	const { kind, message, attempts, retryCanHelp } = copy.error;
	failed.add({
		...place,
		submittedUrl: page,
		time: ports.clock.now(),
		reason: message,
		cause: kind,
		attempts,
		retryCanHelp,
	});
}
