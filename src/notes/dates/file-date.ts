import { MINUTE, SECOND } from "../../common/time";

/** In Unix milliseconds. `born` is 0 where the file system does not record it. */
export interface FileTimes {
	born: number;
	modified: number;
}

/** The smallest step that every file system can store, and so every sync tool can see. */
const SMALLEST_STEP = 2 * SECOND;

/** A copied file is born anew but keeps its time of change, so the earlier of the two counts. */
export function fileDate({ born, modified }: FileTimes): number {
	return Math.round(born > 0 ? Math.min(born, modified) : modified);
}

/**
 * The time of change that an edit has to give a file whose date rests on that time alone.
 * `undefined` for any other file, which gets the present time as usual.
 */
export function modifiedAfterEdit({ born, modified }: FileTimes): number | undefined {
	return born <= 0 || modified < born - MINUTE ? modified + SMALLEST_STEP : undefined;
}
