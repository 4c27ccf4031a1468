import { Option } from "commander";
import {
	countLinks,
	type FailureGroup,
	type GroupId,
	groupOf,
	GROUPS,
	type Remedy,
} from "../../../archiving/causes/causes";
import { isHelpedByCopy } from "../../../archiving/causes/helped-by-copy";
import { count } from "../../../common/wording";
import { KEYS_PAGE } from "../../../providers/wayback/addresses";
import type { Failure } from "../../../stores/failed-log";
import { type Line, styled } from "../line.mts";

const SAMPLE_SIZE = 3;

const ADVICE: Record<Remedy, (retry: string) => string> = {
	"add-keys": (retry) =>
		`Set your keys, then run ${retry}. The Wayback Machine's are free at ${KEYS_PAGE}`,
	retry: (retry) => `Run ${retry}.`,
	"retry-tomorrow": (retry) => `Run ${retry} tomorrow.`,
	rescue: () => "Run `everlink check`, then `everlink rescue --suspect`.",
	"ignore-site": () => "Add the site to `ignoredDomains` in your profile.",
	"open-by-hand": () =>
		"A retry is unlikely to help. Save the page in a browser, at an archive that takes it.",
	"open-note": (retry) => `Open the note and mend what the reason names, then run ${retry}.`,
};

export function causeOption(): Option {
	return new Option("--cause <cause>", "only the failures with this cause").choices(
		Object.keys(GROUPS),
	);
}

export function withCause(failures: Failure[], cause: GroupId | undefined): Failure[] {
	return cause === undefined ? failures : failures.filter((failure) => groupOf(failure) === cause);
}

/** A group's heading, what helps, and its links. `placesOf` gives each `path:line` of an entry. */
export function groupLines(
	{ id, title, remedy, links, failures }: FailureGroup,
	isSample: boolean,
	placesOf: (failure: Failure) => string[],
): Line[] {
	const shown = isSample ? failures.slice(0, SAMPLE_SIZE) : failures;
	const more = links - countLinks(shown);
	return [
		[styled("bold", `${title}: ${count(links, "link")}`)],
		ADVICE[remedy](`\`everlink retry --cause ${id}\``),
		...(isHelpedByCopy(id) ? ["Or run `everlink copy` to save the pages in your vault."] : []),
		...shown.flatMap((failure) => [
			...placesOf(failure).map((place) => [styled("cyan", place), `  ${failure.url}`]),
			`  ${failure.reason}`,
		]),
		...(more > 0 ? [`And ${count(more, "more link")}: \`everlink failed --cause ${id}\``] : []),
		"",
	];
}
