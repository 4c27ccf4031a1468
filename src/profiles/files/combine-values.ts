import type { Profile } from "../profile";

/** The filters that only keep things back, so that two lists of them can both be obeyed. */
const ADDING_UP = ["ignoredDomains", "ignorePatterns", "excludedPaths"] as const;

/** The keys that decide what is sent. */
export const FILTERS: readonly (keyof Profile)[] = [
	...ADDING_UP,
	"bareUrls",
	"images",
	"properties",
	"includePatterns",
	"pathPatterns",
	"wordPatterns",
	"skipExcludedFiles",
	"allowPrivatePatterns",
	"substitutions",
];

/** The keys of a profile that one place sets. */
export interface WrittenValues {
	/** Completes "It is set …": `at the top level`, `in everlink.json`. */
	where: string;
	values: Partial<Profile>;
}

export const isSameValue = (a: unknown, b: unknown): boolean =>
	JSON.stringify(a) === JSON.stringify(b);

export function valuesWhere(
	values: Partial<Profile>,
	isKept: (key: keyof Profile) => boolean,
): Partial<Profile> {
	return Object.fromEntries(Object.entries(values).filter(([key]) => isKept(key as keyof Profile)));
}

const takesBack = (globs: string[] = []): boolean => globs.some((glob) => glob.startsWith("!"));

/**
 * Joins what several places set for one profile. Lists that keep things back add up. Any other
 * filter with two values is a problem, as one would be ignored. For the rest, the first place wins.
 */
export function combineValues(places: WrittenValues[], problems: string[]): Partial<Profile> {
	const combined = places.reduce<Partial<Profile>>(
		(all, { values }) => ({ ...values, ...all }),
		{},
	);
	for (const key of FILTERS) {
		const addsUp = ADDING_UP.some((each) => each === key);
		const [first, ...others] = places.filter(({ values }) =>
			key === "excludedPaths" ? takesBack(values[key]) : !addsUp && key in values,
		);
		const rival = others.find(({ values }) => !isSameValue(values[key], first?.values[key]));
		if (first && rival)
			problems.push(
				`${key}: It is set ${first.where} and ${rival.where}, and only one could be obeyed. Keep one of them.`,
			);
	}
	for (const key of ADDING_UP) {
		const [first, ...others] = places
			.map(({ values }) => values[key])
			.filter((list) => list !== undefined)
			// A line with `!` takes back the lines before it, and must not reach those of another list.
			.sort((a, b) => Number(takesBack(b)) - Number(takesBack(a)));
		if (!first) continue;
		const added = others.flatMap((list) =>
			isSameValue(list, first)
				? []
				: list.filter((line) => takesBack(first) || !first.includes(line)),
		);
		combined[key] = [...first, ...added];
	}
	return combined;
}
