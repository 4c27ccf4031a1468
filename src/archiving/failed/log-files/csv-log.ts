import Papa from "papaparse";
import type { Failure } from "../../../stores/failed-log";
import { COLUMNS, failureOf, fieldOf, LogError, type ParsedLog } from "./columns";

const DELIMITERS = [",", ";", "\t", "|"];
const HEADER_WITHIN = 20;
/** Makes Excel read the file as UTF-8. */
const MARK = "\ufeff";

/** A spreadsheet would run `=…`. An apostrophe keeps it text, and is itself guarded so that it comes back. */
const guard = (cell: string): string =>
	/^'*[\s]*[=+\-@]|^'*[\t\r]/.test(cell) ? `'${cell}` : cell;
const unguard = (cell: string): string =>
	cell.startsWith("'") && guard(cell) !== cell ? cell.slice(1) : cell;

/** Every cell is quoted, so that a spreadsheet that splits at semicolons cannot find a formula inside one. */
function writeRows(rows: string[][], delimiter: string): string {
	const guarded = rows.map((cells) => cells.map(guard));
	return `${MARK}${Papa.unparse(guarded, { delimiter, quotes: true })}\r\n`;
}

export function writeCsvLog(failures: Failure[]): string {
	const rows = failures.map(
		({ url, submittedUrl, note, time, stage, reason, attempts, retryCanHelp }) => [
			url,
			submittedUrl,
			note,
			new Date(time).toISOString(),
			stage,
			reason,
			String(attempts),
			retryCanHelp ? "yes" : "no",
		],
	);
	return writeRows([Object.values(COLUMNS).map(([heading]) => heading), ...rows], ",");
}

const hasField = (cells: string[], field: string): boolean =>
	cells.some((cell) => fieldOf(cell) === field);

export function parseCsvLog(source: string): ParsedLog {
	const text = source.replace(/\r\n?/g, "\n").replace(/^"?sep=."?\n/i, "");
	const parse = (delimiter: string, preview = 0): Papa.ParseResult<string[]> =>
		Papa.parse<string[]>(text, { delimiter, newline: "\n", preview });
	const tries = DELIMITERS.map((delimiter) => ({
		delimiter,
		top: parse(delimiter, HEADER_WITHIN).data,
	}));
	const isHeader = (cells: string[]): boolean => hasField(cells, "url") && hasField(cells, "note");
	const { delimiter } = tries.find(({ top }) => top.some(isHeader)) ?? {};
	if (delimiter === undefined) {
		const hasUrl = tries.some(({ top }) => top.some((cells) => hasField(cells, "url")));
		throw new LogError(
			hasUrl
				? "its header has no Note (or FilePath) column"
				: "it has no header row with URL and Note columns",
		);
	}

	const {
		data,
		errors: [error],
	} = parse(delimiter);
	if (error)
		throw new LogError(`row ${(error.row ?? 0) + 1} has a quote that is not closed properly`);
	const start = data.findIndex(isHeader);
	const headings = data[start] ?? [];
	const problems: string[] = [];
	const rows = data.map((written, index) => {
		const cells = written.map(unguard);
		const isBlank = cells.every((cell) => cell.trim() === "");
		if (index <= start || isBlank) return { cells, isBlank };
		const failure = failureOf(headings.map((heading, column) => [heading, cells[column]]));
		if (!failure) problems.push(`Row ${index + 1} lacks its URL or its note.`);
		return { cells, isBlank, failure };
	});
	return {
		failures: rows.flatMap(({ failure }) => failure ?? []),
		problems,
		without: (isGone) =>
			writeRows(
				rows
					.filter(({ failure, isBlank }) => !isBlank && !(failure && isGone(failure)))
					.map(({ cells }) => cells),
				delimiter,
			),
	};
}
