import type { Miss, Outcome } from "../../chain/outcome";
import type { FailureKind } from "../../network/service-error";
import type { Providers } from "../../providers/providers";
import type { Failure } from "../../stores/failed-log";
import type { Engine } from "../../vault/engine";
import type { LinkResult, PlannedLink, Task } from "../plan/plan";
import { copyPathOf, logCopy } from "./copy-results";

/** Joins the reasons why each provider gave no snapshot, in the order of the chain. */
export function reasonOf({ misses }: Outcome, providers: Providers): string {
	const reasons = misses.map(({ provider, error: { message } }) => {
		const name = providers.nameOf(provider);
		return message.includes(name) ? message : `${name}: ${message}`;
	});
	return reasons.join(" ") || "No provider gave a new capture.";
}

/** Every provider answered, and none has a snapshot from before the page died. */
export function isLost({
	criteria,
	outcome,
}: Pick<Task, "criteria"> & { outcome?: Outcome }): boolean {
	const isAnswered = outcome?.misses.every(
		({ error }) => error.kind === "none" || error.kind === "excluded",
	);
	return criteria.notAfter !== undefined && !outcome?.found && isAnswered === true;
}

/** Gives a link its result, and keeps the failed log in step with it. */
export function concludeLink(
	engine: Engine,
	link: PlannedLink,
	result: LinkResult,
	writeFault?: string,
): void {
	const { page, outcome } = link.task;
	const isShort =
		result.status === "failed" ||
		result.status === "lost" ||
		(outcome?.found?.origin === "fallback" && !outcome.refreshFrom);
	const reason = writeFault ?? result.reason ?? shortfallOf(engine, link.task, isShort);
	link.result = { status: result.status, snapshot: result.snapshot, reason };
	logCopy(engine, link);
	if (!outcome) return;

	const { failed, health } = engine.stores;
	if (result.status !== "failed") health.setLost(link.url, result.status === "lost");
	const { time } = outcome;
	const place = { note: link.note.target.note, url: link.url };
	// Another link to this URL in the note has just failed, and its entry stands for both.
	if (failed.find(place)?.time === time) return;
	const misses = writeFault === undefined ? outcome.misses : [];
	if (result.status !== "failed") return failed.remove(place);
	failed.add({
		...place,
		submittedUrl: page,
		time,
		reason: reason ?? "",
		...diagnose(misses),
	});
}

/** Says what the page did not get: a snapshot as it was asked for, a copy, or both. */
function shortfallOf({ providers }: Engine, task: Task, isShort: boolean): string | undefined {
	const { outcome, copy } = task;
	const hasOnlyCopy = !outcome?.found && copyPathOf(task) !== undefined;
	const sentences = [
		outcome && (isShort || hasOnlyCopy) && reasonOf(outcome, providers),
		copy?.status === "failed" && `No copy could be saved: ${copy.error.message}`,
	];
	return sentences.filter(Boolean).join(" ") || undefined;
}

function isTimeout({ error }: Miss): boolean {
	return error.kind === "timeout";
}

/** A failed capture tells more than a look-up that found nothing. With no miss, it was the write. */
function diagnose(
	misses: Miss[],
): Pick<Failure, "stage" | "attempts" | "retryCanHelp"> & { cause: FailureKind | "write" } {
	const captures = misses.filter(({ stage }) => stage === "capture");
	const telling = captures.length > 0 ? captures : misses;
	return {
		cause: (telling.find(isTimeout) ?? telling[0])?.error.kind ?? "write",
		stage: telling.some(isTimeout) ? "pending" : (telling[0]?.stage ?? "write"),
		attempts: Math.max(1, ...telling.map(({ error }) => error.attempts)),
		retryCanHelp: telling.length === 0 || telling.some(({ error }) => error.retryCanHelp),
	};
}
