import { HOUR } from "../common/time";

const BASE_62 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/**
 * Reads the digits of `yyyyMMddHHmmss`, whatever parts them. A short stamp such as `2024` gives
 * the start of its period, so that a snapshot is never taken for fresher than it may be.
 */
export function stampTime(stamp: string | undefined, hoursAheadOfUtc = 0): number | undefined {
	const digits = stamp?.replace(/\D/g, "") ?? "";
	if (digits.length < 4 || digits.length > 14 || digits.length % 2 === 1) return undefined;
	const written = (digits + "00000101000000".slice(digits.length)).replace(
		/(....)(..)(..)(..)(..)(..)/,
		"$1-$2-$3T$4:$5:$6.000Z",
	);
	const time = Date.parse(written);
	// Some engines roll 30 February over into March.
	if (Number.isNaN(time) || new Date(time).toISOString() !== written) return undefined;
	return time - hoursAheadOfUtc * HOUR;
}

/** A WebCite id is Unix microseconds, in base 62 or in decimal. A query may name a date instead. */
export function webciteTime(path: string): number | undefined {
	const id = /(?:^\/|[?&]id=)([\dA-Za-z]{9}|\d{16})(?![^/?&])/.exec(path)?.[1];
	if (id === undefined) return stampTime(/[?&]date=([\d-]+)/.exec(path)?.[1]);
	const microseconds =
		id.length === 9
			? Array.from(id).reduce((sum, digit) => sum * 62 + BASE_62.indexOf(digit), 0)
			: Number(id);
	// A word of nine letters is no id: read as one, it lies centuries ahead.
	return microseconds < Date.UTC(2030, 0) * 1000
		? Math.floor(microseconds / 1_000_000) * 1000
		: undefined;
}
