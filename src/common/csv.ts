import Papa from "papaparse";

export const DELIMITERS = [",", ";", "\t", "|"];

export interface TableRow {
	cells: string[];
	/** Where the row starts in the file, counted from 1. A quoted cell may hold line breaks. */
	firstLine: number;
	/** It has a quote that is not closed properly. */
	isBroken: boolean;
}

/** Reads CSV with any line ends, passing over Excel's `sep=` line. `mostRows` of 0 reads them all. */
export function readTable(source: string, delimiter: string, mostRows = 0): TableRow[] {
	const whole = source.replace(/\r\n?/g, "\n");
	const text = whole.replace(/^"?sep=."?\n/i, "");
	const { data, errors } = Papa.parse<string[]>(text, {
		delimiter,
		newline: "\n",
		preview: mostRows,
	});
	const broken = new Set(errors.map(({ row = 0 }) => row));
	let nextLine = text === whole ? 1 : 2;
	return data.map((cells, index) => {
		const firstLine = nextLine;
		nextLine += cells.join().split("\n").length;
		return { cells, firstLine, isBroken: broken.has(index) };
	});
}
