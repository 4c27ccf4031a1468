import { messageOf } from "../../../common/error-message";
import { isRecord } from "../../../common/json";
import type { Failure } from "../../../stores/failed-log";
import { failureOf, LogError, type ParsedLog } from "./columns";

const VERSION = 1;

const print = (value: unknown): string => `${JSON.stringify(value, null, "\t")}\n`;

export function failureAsJson({
	opened: _opened,
	cause: _cause,
	links: _links,
	...failure
}: Failure): object {
	return { ...failure, time: new Date(failure.time).toISOString() };
}

export function writeJsonLog(failures: Failure[]): string {
	return print({ everlink: "failed-log", version: VERSION, failures: failures.map(failureAsJson) });
}

/** Ours wraps its entries to carry a version. Wayback Archiver's is the bare list. */
export function parseJsonLog(text: string): ParsedLog {
	let document: unknown;
	try {
		document = JSON.parse(text);
	} catch (error) {
		throw new LogError(`it is not valid JSON (${messageOf(error)})`);
	}
	const wrapper = isRecord(document) ? document : undefined;
	if (Number(wrapper?.version) > VERSION)
		throw new LogError("a newer Everlink wrote it; update to read it");
	const entries: unknown = wrapper ? wrapper.failures : document;
	if (!Array.isArray(entries)) throw new LogError("it holds no list of failures");
	const rows = entries.map((entry: unknown) => ({
		entry,
		failure: isRecord(entry) ? failureOf(Object.entries(entry)) : undefined,
	}));
	return {
		failures: rows.flatMap(({ failure }) => failure ?? []),
		problems: rows.flatMap(({ failure }, index) =>
			failure ? [] : `Entry ${index + 1} lacks its URL or its note.`,
		),
		without(isGone) {
			const failures = rows
				.filter(({ failure }) => !(failure && isGone(failure)))
				.map(({ entry }) => entry);
			return print(wrapper ? { ...wrapper, failures } : failures);
		},
	};
}
