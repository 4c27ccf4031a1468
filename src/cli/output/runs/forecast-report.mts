import type { Plan } from "../../../archiving/plan/plan";
import type { CopyRow } from "../../../archiving/report/copy-rows";
import { forecastOf } from "../../../archiving/report/forecast";
import { describeScope, forecastLines } from "../../../archiving/report/forecast-words";
import { linkRowsOf } from "../../../archiving/report/link-rows";
import { previewEdits } from "../../../archiving/report/preview";
import type { NotePreview } from "../../../notes/changed-lines";
import type { Engine } from "../../../vault/engine";
import { plannedCopies } from "./copy-report.mts";
import { type Line, type Style, styled } from "../line.mts";
import { exitCodeOf, omittedJson } from "./link-report.mts";
import type { PathOf, Reporter } from "../reporter.mts";
import { placeOf } from "../result.mts";
import { copyResult } from "./run-results.mts";

export function previewLines({ note, lines }: NotePreview, pathOf: PathOf): Line[] {
	const marked = (mark: string, style: Style, text: string): Line[] =>
		text.split(/\r\n?|\n/).map((line) => [styled(style, `${mark} ${line}`)]);
	return lines.flatMap(({ line, before, after }) => [
		[styled("cyan", placeOf(pathOf(note), line))],
		...marked("-", "red", before),
		...marked("+", "green", after),
	]);
}

/** Each page is named at the first link to it. */
function listCopies(reporter: Reporter, { tasks }: Plan, copies: CopyRow[]): void {
	const firstLinks = new Map(tasks.map(({ page, links }) => [page, links[0]]));
	reporter.list(
		copies.flatMap((copy) => {
			const link = firstLinks.get(copy.url);
			return link ? copyResult(copy, link, reporter.pathOf) : [];
		}),
	);
}

/** What `--dry-run` prints. Returns the exit code. */
export async function printDryRun(
	engine: Engine,
	plan: Plan,
	reporter: Reporter,
	command: string,
): Promise<number> {
	const { terminal, isJson, pathOf } = reporter;
	const forecast = await forecastOf(engine, plan);
	const copies = plan.spec.job === "copy" ? plannedCopies(engine, plan) : undefined;
	if (copies) listCopies(reporter, plan, copies);
	const edits = copies ? [] : await previewEdits(engine, plan);
	if (!isJson)
		terminal.printAll(edits.flatMap((preview) => [...previewLines(preview, pathOf), ""]));
	reporter.sayOmitted([plan]);
	if (isJson)
		terminal.printJson({
			summary: forecast,
			...(copies ? { copies } : { links: linkRowsOf([plan], false), edits }),
			...omittedJson([plan]),
		});
	else terminal.printAll(forecastLines(forecast));
	const code = exitCodeOf([plan]);
	reporter.sumUp(command, ["Dry run: nothing was sent or written."], code, describeScope(forecast));
	return code;
}
