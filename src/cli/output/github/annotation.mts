import { printable } from "../../../common/printable";
import { type Line, render } from "../line.mts";
import type { Result } from "../result.mts";

function escapeProperty(value: string): string {
	return printable(value.replace(/[%\r\n:,]/g, encodeURIComponent));
}

/** A rendered line has no line break, which leaves `%` as the only character to escape. */
function escapeMessage(message: Line): string {
	return render(message).replaceAll("%", "%25");
}

/** `::error file=docs/a.md,line=12,title=Dead link::…`. `file` is relative to the repository. */
export function annotationOf(
	{ level, line, title = "Everlink" }: Result,
	file: string,
	message: Line,
): string {
	const properties = [
		`file=${escapeProperty(file)}`,
		...(line === undefined ? [] : [`line=${line}`]),
		`title=${escapeProperty(title)}`,
	];
	return `::${level} ${properties.join(",")}::${escapeMessage(message)}`;
}

/** An error that belongs to no file. */
export function jobError(title: string, message: Line): string {
	return `::error title=${escapeProperty(title)}::${escapeMessage(message)}`;
}
