import type { LinkRow } from "../../../archiving/report/link-rows";
import type { Reporter } from "../reporter.mts";
import { linkResult } from "./run-results.mts";

const ROWS_PER_WRITE = 500;
const [LIST_START, LIST_END] = ['{\n  "links": [', "\n  ]\n}"];

/** Prints links as they come, as lines or as the `links` of one JSON document. */
export class RowPrinter {
	private readonly rows: LinkRow[] = [];
	private hasStarted = false;

	constructor(private readonly reporter: Reporter) {}

	add(rows: LinkRow[]): void {
		for (const row of rows) this.rows.push(row);
		if (this.rows.length >= ROWS_PER_WRITE) this.flush();
	}

	/** `rest` holds the document's other members, and must have one at least. */
	end(rest: object): void {
		this.flush();
		if (!this.reporter.isJson) return;
		const list = this.hasStarted ? "\n  ]" : `${LIST_START}]`;
		this.reporter.terminal.printJsonText(`${list},${JSON.stringify(rest, null, 2).slice(1)}\n`);
	}

	private flush(): void {
		const links = this.rows.splice(0);
		const { reporter } = this;
		if (!reporter.isJson)
			return reporter.list(links.map((row) => linkResult(row, reporter.pathOf)));
		if (links.length === 0) return;
		const items = JSON.stringify({ links }, null, 2).slice(LIST_START.length, -LIST_END.length);
		reporter.terminal.printJsonText((this.hasStarted ? "," : LIST_START) + items);
		this.hasStarted = true;
	}
}
