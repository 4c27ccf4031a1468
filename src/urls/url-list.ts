import { DELIMITERS, readTable, type TableRow } from "../common/csv";
import { isAscii, NOT_UTF_8 } from "../notes/loose-text";
import { readUrl } from "../pages/read-url";

export interface UrlList {
	urls: string[];
	/** Counted from 1. */
	badLines: { line: number; text: string; reason: string }[];
}

const NOT_A_URL = "is not a web address";
const MAY_BE_CELLS = "may be one address or several cells. Put the address in double quotes";
const LONGEST_LINE = 10_000;
const HEADING = /^\s*(urls?|links?|address|href|website|source)\s*$/i;
/** A title follows the address in a row. After a comma inside an address come digits or small letters. */
const TITLE = /^\s*(\p{Lu}\p{Ll}|\p{Lo})[^/=&]*$|\S\s\S/u;

/** What a line gives: its URLs, or why it gives none. */
interface Entry {
	line: number;
	found: string[] | string;
}

const isBlank = (text: string): boolean => /^[\s,;"]*(#|$)/.test(text);
const isWholeUrl = (cell: string): boolean => /^\s*https?:\/\//i.test(cell);

function plainEntry(text: string, line: number): Entry {
	const [written = ""] = text.split(/\s"?#/, 1);
	const url = written.length < LONGEST_LINE ? readUrl(written) : undefined;
	if (url === undefined) return { line, found: NOT_A_URL };
	const [, ...rest] = /^\s*["<]/.test(written) ? [] : url.split(/[,;]/);
	return {
		line,
		found:
			rest.some((cell) => TITLE.test(cell) || isWholeUrl(cell)) && !url.includes("?")
				? MAY_BE_CELLS
				: [url],
	};
}

/** The rows, if the text is a table: by its file's name, or by a heading over its column of URLs. */
function tableIn(text: string, isCsv: boolean): TableRow[] | undefined {
	const tables = DELIMITERS.map((delimiter) => {
		const rows = readTable(text, delimiter, 50).filter(({ cells }) => !isBlank(cells.join()));
		const hasHeader = rows.some(
			({ cells }) => cells.length > 1 && cells.some((cell) => HEADING.test(cell)),
		);
		const split = rows.filter(({ cells }) => cells.length > 1).length;
		// No URL holds a tab, so a tab always parts cells.
		return { delimiter, score: hasHeader ? Infinity : isCsv || delimiter === "\t" ? split : 0 };
	});
	const best = tables.reduce((a, b) => (b.score > a.score ? b : a));
	return best.score > 0 || isCsv ? readTable(text, best.delimiter) : undefined;
}

function tableEntries(table: TableRow[]): Entry[] {
	const rows = table.filter(({ cells }) => !isBlank(cells.join()));
	const header = rows.find(({ cells }) =>
		cells.some((cell) => isWholeUrl(cell) || HEADING.test(cell)),
	);
	const column = header?.cells.some(isWholeUrl)
		? -1
		: (header?.cells.findIndex((cell) => HEADING.test(cell)) ?? -1);
	const body = header && column >= 0 ? rows.slice(rows.indexOf(header) + 1) : rows;
	const width =
		column >= 0
			? (header?.cells.length ?? 1)
			: body.reduce((least, { cells }) => Math.min(least, cells.length), Infinity);
	return body.map(({ cells, firstLine: line, isBroken }) => {
		const own =
			column >= 0
				? cells.slice(column, column + 1)
				: cells.some(isWholeUrl)
					? cells.filter(isWholeUrl)
					: cells.slice(0, 1);
		const urls = own.flatMap(
			(cell) => (cell.length < LONGEST_LINE && readUrl(cell.split(/\s#/, 1).join())) || [],
		);
		if (isBroken || urls.length === 0) return { line, found: NOT_A_URL };
		// More cells than the other rows have may be an address that was cut at its own comma.
		const isCut = cells
			.slice(width)
			.some((cell) => !isBlank(cell) && !TITLE.test(cell) && !isWholeUrl(cell));
		return { line, found: isCut ? MAY_BE_CELLS : urls };
	});
}

/**
 * Reads one URL per line, or the URLs in a table. Blank lines and `#` lines are passed over, and so
 * is a `# remark` after a URL.
 */
export function parseUrlList(text: string, { isCsv = false, isGuess = false } = {}): UrlList {
	const lines = text.split(/\r\n?|\n/);
	const table = tableIn(text, isCsv);
	const entries = table
		? tableEntries(table)
		: lines.flatMap((each, index) => (isBlank(each) ? [] : plainEntry(each, index + 1)));
	const list: UrlList = { urls: [], badLines: [] };
	for (const { line, found } of entries) {
		const isMisread =
			isGuess && !isAscii(typeof found === "string" ? (lines[line - 1] ?? "") : found.join());
		const result = isMisread ? `was not sent: ${NOT_UTF_8}` : found;
		if (typeof result !== "string") for (const url of result) list.urls.push(url);
		else
			list.badLines.push({
				line,
				text: lines[line - 1]?.trim().slice(0, 80) ?? "",
				reason: result,
			});
	}
	return list;
}
