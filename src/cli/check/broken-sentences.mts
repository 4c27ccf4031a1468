import type { LinkStatus, Overview } from "../../health/overview";
import { describeBroken } from "../../health/overview-words";
import { type FailOn, fails } from "./fail-on.mts";

function hasSuspect(links: LinkStatus[]): boolean {
	return links.some(({ checks }) => checks?.health === "suspect");
}

function rescueSentences(links: LinkStatus[]): string[] {
	const open = links.filter(({ repair }) => repair === "fixable" || repair === "unsearched");
	if (open.length === 0) return [];
	return [
		hasSuspect(open)
			? "`everlink rescue --suspect` looks for the missing snapshots and links them now. Without --suspect, a link has to fail three checks, three days apart."
			: "`everlink rescue` looks for the missing snapshots and links them.",
	];
}

/** An archive link beside a broken link does not make the check pass, which nobody would guess. */
function passSentences(links: LinkStatus[], failOn: FailOn): string[] {
	const failing = links.filter(({ checks }) => checks && fails(failOn, checks.health));
	const replaceable = failing.filter(({ repair }) => repair !== "lost");
	const rescue = `everlink rescue ${hasSuspect(replaceable) ? "--suspect " : ""}--replace`;
	return [
		replaceable.length > 0 &&
			`A broken link fails the check until the link itself is changed. \`${rescue}\` can change most links, but not reference links or those in headings.`,
		failing.some(({ repair }) => repair === "lost" || repair === "protected") &&
			"To keep a broken link as it is, add its address to `ignorePatterns` in the settings.",
	].filter((sentence) => sentence !== false);
}

/** Says what can be done about the broken links, if there are any. */
export function brokenSentences({ broken, links }: Overview, failOn: FailOn): string[] {
	if (broken.total === 0) return [];
	return [
		`Links: ${describeBroken(broken)}.`,
		...rescueSentences(links),
		...passSentences(links, failOn),
	];
}
