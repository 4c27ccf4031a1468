import type { Plan } from "../../archiving/plan/plan";
import { forecastOf } from "../../archiving/report/forecast";
import { forecastLines } from "../../archiving/report/forecast-words";
import { linkRowsOf } from "../../archiving/report/link-rows";
import { previewEdits } from "../../archiving/report/preview";
import type { NotePreview } from "../../notes/changed-lines";
import type { Engine } from "../../vault/engine";
import { copyLine, plannedCopies } from "./copy-report.mts";
import { exitCodeOf, omittedJson, sayOmitted } from "./link-report.mts";
import type { Terminal } from "./terminal.mts";

export function previewLines({ note, lines }: NotePreview): string[] {
	const marked = (mark: string, text: string): string[] =>
		text.split(/\r\n?|\n/).map((line) => `${mark} ${line}`);
	return lines.flatMap(({ line, before, after }) => [
		`${note}:${line}`,
		...marked("-", before),
		...marked("+", after),
	]);
}

/** What `--dry-run` prints. Returns the exit code. */
export async function printDryRun(
	engine: Engine,
	plan: Plan,
	terminal: Terminal,
	json = false,
): Promise<number> {
	const forecast = await forecastOf(engine, plan);
	const edits: NotePreview[] = [];
	const copies = plan.spec.job === "copy" ? plannedCopies(engine, plan) : undefined;
	if (copies && !json) terminal.printAll(copies.map(copyLine));
	for await (const preview of copies ? [] : previewEdits(engine, plan)) {
		if (json) edits.push(preview);
		else terminal.printAll([...previewLines(preview), ""]);
	}
	sayOmitted(terminal, [plan]);
	if (json)
		terminal.printJson({
			summary: forecast,
			...(copies ? { copies } : { links: linkRowsOf([plan], false), edits }),
			...omittedJson([plan]),
		});
	else terminal.printAll(forecastLines(forecast));
	terminal.say("Dry run: nothing was sent or written.");
	return exitCodeOf([plan]);
}
