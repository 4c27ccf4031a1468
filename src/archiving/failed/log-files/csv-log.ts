import Papa from "papaparse";
import { DELIMITERS, readTable, type TableRow } from "../../../common/csv";
import type { Failure } from "../../../stores/failed-log";
import { COLUMNS, failureOf, fieldOf, LogError, type ParsedLog } from "./columns";

const HEADER_WITHIN = 20;
/** Makes Excel read the file as UTF-8. */
const MARK = "\ufeff";

/** A spreadsheet would run `=…`. An apostrophe keeps it text, and is itself guarded so that it comes back. */
const guard = (cell: string): string =>
	/^'*[\s]*[=+\-@]|^'*[\t\r]/.test(cell) ? `'${cell}` : cell;
const unguard = (cell: string): string =>
	cell.startsWith("'") && guard(cell) !== cell ? cell.slice(1) : cell;

/** Every cell is quoted, so that a spreadsheet that splits at semicolons cannot find a formula inside one. */
function writeRows(rows: string[][]): string {
	const guarded = rows.map((cells) => cells.map(guard));
	return `${MARK}${Papa.unparse(guarded, { quotes: true })}\r\n`;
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
	return writeRows([Object.values(COLUMNS).map(([heading]) => heading), ...rows]);
}

const hasField = (cells: string[], field: string): boolean =>
	cells.some((cell) => fieldOf(cell) === field);

export function parseCsvLog(source: string): ParsedLog {
	const tables = DELIMITERS.map((delimiter) => ({
		delimiter,
		top: readTable(source, delimiter, HEADER_WITHIN),
	}));
	const isHeader = ({ cells }: TableRow): boolean =>
		hasField(cells, "url") && hasField(cells, "note");
	const { delimiter } = tables.find(({ top }) => top.some(isHeader)) ?? {};
	if (delimiter === undefined) {
		const hasUrl = tables.some(({ top }) => top.some(({ cells }) => hasField(cells, "url")));
		throw new LogError(
			hasUrl
				? "its header has no Note (or FilePath) column"
				: "it has no header row with URL and Note columns",
		);
	}
	const table = readTable(source, delimiter);
	const broken = table.findIndex(({ isBroken }) => isBroken);
	if (broken >= 0) throw new LogError(`row ${broken + 1} has a quote that is not closed properly`);
	const start = table.findIndex(isHeader);
	const headings = table[start]?.cells ?? [];
	const problems: string[] = [];
	const rows = table.map(({ cells: written, firstLine }, index) => {
		const cells = written.map(unguard);
		if (index <= start || cells.every((cell) => cell.trim() === "")) return { firstLine };
		const failure = failureOf(headings.map((heading, column) => [heading, cells[column]]));
		if (!failure) problems.push(`Row ${index + 1} lacks its URL or its note.`);
		return { firstLine, failure };
	});
	return {
		failures: rows.flatMap(({ failure }) => failure ?? []),
		problems,
		without(isGone) {
			const lines: string[] = source.match(/[^\r\n]*(?:\r\n?|\n|$)/g) ?? [];
			for (const [index, { firstLine, failure }] of rows.entries()) {
				const nextLine = rows[index + 1]?.firstLine ?? Infinity;
				if (failure && isGone(failure)) lines.fill("", firstLine - 1, nextLine - 1);
			}
			return lines.join("");
		},
	};
}
