import type { Failure } from "../../../stores/failed-log";

/** A log that cannot be used. The message completes "log.csv: …". */
export class LogError extends Error {
	override name = "LogError";
}

type Field = Exclude<keyof Failure, "opened" | "cause" | "links">;

/** Our heading first, then other names for it, Wayback Archiver's among them. */
export const COLUMNS: Record<Field, [string, ...string[]]> = {
	url: ["URL", "link"],
	submittedUrl: ["Submitted URL", "TargetURL"],
	note: ["Note", "FilePath", "file", "path"],
	time: ["Time", "Timestamp", "date"],
	stage: ["Stage"],
	reason: ["Reason", "Error"],
	attempts: ["Attempts", "RetryCount"],
	retryCanHelp: ["Retry can help"],
};

const plain = (heading: string): string => heading.toLowerCase().replace(/[^a-z]/g, "");

const FIELDS = new Map(
	Object.entries(COLUMNS).flatMap(([field, names]) =>
		names.map((name) => [plain(name), field as Field]),
	),
);

export function fieldOf(heading: string): Field | undefined {
	return FIELDS.get(plain(heading));
}

/** Only informs, so a date in a form that we cannot be sure of is left unknown, as 0. */
function timeOf(text: string): number {
	const number = /^\d+([.,]\d+)?(e\+?\d+)?$/i.test(text)
		? Number(text.replace(",", "."))
		: Number(text.replace(/[\s,.']/g, ""));
	if (number > 1e11 && number < 1e14) return Math.round(number);
	return (/^\d{4}-\d\d-\d\d/.test(text) && Date.parse(text)) || 0;
}

/** A row as pairs of heading and cell. `undefined` when it lacks its URL or its note. */
export function failureOf(cells: [string, unknown][]): Failure | undefined {
	const row: Partial<Record<Field, string>> = {};
	for (const [heading, cell] of cells) {
		const field = fieldOf(heading);
		const isScalar =
			typeof cell === "string" || typeof cell === "number" || typeof cell === "boolean";
		if (field && isScalar) row[field] ||= String(cell).trim();
	}
	const {
		url,
		note,
		submittedUrl,
		time = "",
		stage = "",
		reason = "",
		attempts,
		retryCanHelp = "",
	} = row;
	if (!url || !note) return undefined;
	return {
		url,
		submittedUrl: submittedUrl === undefined || submittedUrl === "" ? url : submittedUrl,
		note,
		time: timeOf(time),
		stage,
		reason,
		attempts: Math.max(1, parseInt(attempts ?? "", 10) || 1),
		retryCanHelp: !/^(no|false|0)$/i.test(retryCanHelp),
	};
}

/** A log as it was read, able to write itself again with fewer rows and all else as it was. */
export interface ParsedLog {
	failures: Failure[];
	/** One sentence per row that was passed over. */
	problems: string[];
	without(isGone: (failure: Failure) => boolean): string;
}
