import * as v from "valibot";

export function isRecord(value: unknown): value is Record<string, unknown> {
	return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `undefined` when the text is not JSON of that shape: an outage page, say. */
export function parseJson<T>(schema: v.GenericSchema<unknown, T>, text: string): T | undefined {
	try {
		return v.parse(schema, JSON.parse(text));
	} catch {
		return undefined;
	}
}
