import { Notice } from "obsidian";
import type { Plan } from "../archiving/plan/plan";
import type { Forecast } from "../archiving/report/forecast";
import { describeProgress, progressOf } from "../archiving/report/progress";
import { describeResults, wasCutShort } from "../archiving/report/summary";
import type { Run } from "../archiving/run/run";
import { onAbort } from "../common/time";
import { count } from "../common/wording";
import { hasWaybackKeys } from "../providers/wayback/account";
import { KEYS_PAGE } from "../providers/wayback/addresses";
import { leftOutSentences } from "../vault/scope";
import type { Context } from "./context";
import { keysOf } from "./host/obsidian-engine";
import { tell } from "./notices";
import { keepDrawn } from "./redraw";

export const NO_KEYS = `Without keys, captures are slower and often refused. Get free keys at ${KEYS_PAGE} and enter them in Everlink's settings.`;

export function lacksKeys({ app, settings }: Context, { services }: Forecast): boolean {
	const captures = services.some((service) => service.provider === "wayback" && service.captures);
	return captures && !hasWaybackKeys(keysOf(app, settings.current));
}

/** One notice that follows a running run, since phones have no status bar. */
export function showProgressNotice({ engine }: Context, run: Run): void {
	const { job, rescue } = run.plan.spec;
	const doing = job === "copy" ? "Saving copies" : rescue ? "Rescuing" : "Archiving";
	const notice = new Notice("", 0);
	const end = (): void => {
		stopDrawing();
		stopListening();
		notice.hide();
	};
	const stopListening = onAbort(engine.closing, end);
	const stopDrawing = keepDrawn(engine, () => {
		const progress = progressOf(engine, run);
		notice.setMessage(`${doing}: ${describeProgress(progress)}.\n${progress.activity}.`);
		if (run.state === "running") return;
		end();
		if (run.state === "offline") tell(`${progress.activity}.`);
	});
}

const SHOWN_PROBLEMS = 3;

export function describeUnreadable({ unreadable }: Pick<Plan, "unreadable">): string[] {
	const notes = unreadable.filter(({ missing }) => !missing);
	const lines = notes
		.slice(0, SHOWN_PROBLEMS)
		.map(({ note, reason }) => `Skipped ${note}: ${reason}.`);
	const more = notes.length - SHOWN_PROBLEMS;
	return more > 0 ? [...lines, `Skipped ${count(more, "more note")} that cannot be read.`] : lines;
}

export function showSummary(run: Run): void {
	const { plan } = run;
	const failures = plan.notes.flatMap(({ links }) =>
		links.filter(({ result }) => result?.status === "failed"),
	);
	if (plan.spec.quiet && failures.length === 0) return;
	const reasons = [...new Set(failures.map(({ result }) => result?.reason ?? ""))];
	const isUnread = plan.notesRead === 0 && describeUnreadable(plan).length > 0;
	const lines = [
		...(isUnread ? [] : [`${wasCutShort(run) ? "Cancelled. " : ""}${describeResults([plan])}`]),
		...(reasons.length > 1 ? ["The Everlink panel shows what failed, and what helps."] : reasons),
		...leftOutSentences(plan.excluded ?? []),
		...describeUnreadable(plan),
	];
	tell(lines.join("\n"));
}
