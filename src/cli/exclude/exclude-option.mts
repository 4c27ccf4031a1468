import { type Command, InvalidArgumentError } from "commander";
import { UsageError } from "../../node/usage-error.mts";
import type { Vault } from "../../node/vault/find-vault.mts";
import { listNotes } from "../../node/vault/list-notes.mts";
import { withProfile } from "../../profiles/profile-list";
import type { Settings } from "../../profiles/settings";
import { pathExclusion } from "../../vault/scope";
import { meaningsOf } from "./typed-globs.mts";
import { looksLikePath, looksLikeUrl, urlPatternOf } from "./url-patterns.mts";

/** What the values of `--exclude` leave out. */
export interface Excludes {
	/** From the vault's root. */
	globs: string[];
	urlPatterns: string[];
	/** A sentence for each value that is not simply a glob with a match. */
	remarks: string[];
}

export function withExcludeOption(command: Command): Command {
	return command.option(
		"--exclude <glob>",
		"leave out the notes that match, such as drafts or 'docs/old/**'; can be repeated",
		(value, earlier: string[] = []) => {
			// An unset variable in a script gives an empty value.
			if (value.trim() === "") throw new InvalidArgumentError("Name a note, a folder or a glob.");
			return [...earlier, value.trim()];
		},
	);
}

/**
 * A value that may be meant for URLs is applied to them too, since the other choice would publish
 * what the user wanted to keep back. `takesUrls` is false for a command that has no rules for URLs.
 */
export function readExcludes(
	vault: Vault,
	paths: string[],
	values: string[],
	takesUrls: boolean,
): Excludes {
	const excludes: Excludes = { globs: [], urlPatterns: [], remarks: [] };
	// The whole vault counts, so that a value means the same whichever notes a hook names.
	const { notes } = listNotes(vault, values.length > 0 ? [vault.root, ...paths] : []);
	for (const value of values) {
		const negation = value.startsWith("!") ? "!" : "";
		const meanings = meaningsOf(vault.root, value.slice(negation.length));
		const matching = meanings.find((globs) => {
			const rule = pathExclusion("exclude-option", globs);
			return notes.some((note) => rule.matches(note));
		});
		excludes.globs.push(...(matching ?? meanings[0] ?? []).map((glob) => negation + glob));

		const isUrl = looksLikeUrl(value);
		if (isUrl && !matching && !takesUrls)
			throw new UsageError(`--exclude ${value}: this command can leave out notes, but not URLs.`);
		const what = `--exclude ${value} ${matching ? "looks like an address" : "matches no note"}`;
		if (takesUrls && !negation && (isUrl || !(matching ?? looksLikePath(value)))) {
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
