import { fingerprintOf, keptShare } from "../../../copies/fingerprint";

/** Unrelated pages share stock phrases, such as "all rights reserved", but stay well below this. */
const LEAST_COMMON_SHARE = 0.15;

/** Whether a fair part of the first text is in the second. Texts too short to measure have to be equal. */
export function isPartlyIn(text: string, other: string): boolean {
	return text === other || keptShare(fingerprintOf(text), other) >= LEAST_COMMON_SHARE;
}

/**
 * Whether two captures share enough text to have one owner. Menus count, since they show that the
 * site is the same. Two files, which have no text, cannot be told apart.
 */
export function haveTextInCommon(first: string, second: string): boolean {
	return isPartlyIn(first, second) || isPartlyIn(second, first);
}
