import { resolve } from "node:path";
import { UsageError } from "../usage-error.mts";
import type { Vault } from "../vault/find-vault.mts";
import { listNotes } from "../vault/list-notes.mts";
import { withProfile } from "../../profiles/profile-list";
import type { Settings } from "../../profiles/settings";
import { pathExclusion } from "../../vault/scope";
import { meaningsOf } from "./typed-globs.mts";
import { looksLikePath, looksLikeUrl, urlPatternOf } from "./url-patterns.mts";

export interface ExcludeOptions {
	/** The values as the user wrote them. */
	exclude?: string[];
	/** False for a command that has no rules for URLs, so that the values can only name notes. */
	filtersUrls?: boolean;
	/** Whether a glob that matches nothing from the current folder is tried from each path. */
	globsMayStartAtPaths?: boolean;
}

/** What the values of `--exclude` leave out. */
export interface Excludes {
	/** From the vault's root. */
	globs: string[];
	urlPatterns: string[];
	/** A sentence for each value that is not simply a glob with a match. */
	remarks: string[];
}

/**
 * A value that may be meant for URLs is applied to them too, since the other choice would publish
 * what the user wanted to keep back.
 */
export function readExcludes(
	vault: Vault,
	paths: string[],
	{ exclude: values = [], filtersUrls = true, globsMayStartAtPaths }: ExcludeOptions,
): Excludes {
	const excludes: Excludes = { globs: [], urlPatterns: [], remarks: [] };
	// The whole vault counts, so that a value means the same whichever notes a hook names.
	const { notes } = listNotes(vault, values.length > 0 ? [vault.root, ...paths] : []);
	const folders = [".", ...(globsMayStartAtPaths ? paths : [])].map((path) => resolve(path));
	for (const value of values) {
		const negation = value.startsWith("!") ? "!" : "";
		const meanings = folders.flatMap((folder) =>
			meaningsOf(vault.root, folder, value.slice(negation.length)),
		);
		const matching = meanings.find((globs) => {
			const rule = pathExclusion("exclude-option", globs);
			return notes.some((note) => rule.matches(note));
		});
		excludes.globs.push(...(matching ?? meanings[0] ?? []).map((glob) => negation + glob));

		const isUrl = looksLikeUrl(value);
		if (isUrl && !matching && !filtersUrls)
			throw new UsageError(`--exclude ${value}: this command can leave out notes, but not URLs.`);
		const what = `--exclude ${value} ${matching ? "looks like an address" : "matches no note"}`;
		if (filtersUrls && !negation && (isUrl || !(matching ?? looksLikePath(value)))) {
			excludes.urlPatterns.push(urlPatternOf(value));
			excludes.remarks.push(`${what}, so links whose URL matches it are skipped.`);
		} else if (!matching) excludes.remarks.push(`${what}.`);
	}
	return excludes;
}

export function ignoringUrls(settings: Settings, { urlPatterns }: Excludes): Settings {
	return Object.entries(settings.profiles).reduce(
		(all, [name, profile]) =>
			withProfile(all, name, {
				...profile,
				ignorePatterns: [...profile.ignorePatterns, ...urlPatterns],
			}),
		settings,
	);
}
