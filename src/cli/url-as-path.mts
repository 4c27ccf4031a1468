import { UsageError } from "../node/usage-error.mts";
import { hasEntry } from "../node/vault/folders.mts";
import { isNoteName } from "../notes/dialect";
import { readUrl } from "../pages/read-url";

const toSave = (url: string): string => `To archive one page, run \`everlink save ${url}\`.`;
const toList = (url: string): string => `\`everlink snapshots ${url}\` lists a page's snapshots.`;

/** For each command that takes paths, what somebody who gives it a URL is likely to be after. */
const POINTERS: Partial<Record<string, (url: string) => string>> = {
	archive: toSave,
	copy: (url) =>
		`To copy a page, link to it in a note. \`everlink get ${url} -o page.html\` downloads a snapshot of it.`,
	check: (url) =>
		`It does not crawl a site: give it the folder of the site's Markdown. ${toList(url)}`,
	scan: (url) => `${toList(url)} ${toSave(url)}`,
	rescue: (url) =>
		`To rescue one link, run \`everlink check --mark-dead ${url}\` and then \`everlink rescue\`. ${toList(url)}`,
};

/** The advice is meant to be pasted into a shell, where `&` and `?` have a meaning. */
function quoted(url: string): string {
	return /^[\w:/.%=+@-]+$/.test(url) ? url : `'${url.replaceAll("'", "%27")}'`;
}

export function throwIfPathIsUrl(command: string, paths: string[]): void {
	const pointer = POINTERS[command];
	if (!pointer) return;
	for (const path of paths) {
		const url = readUrl(path);
		if (url === undefined || hasEntry(path)) continue;
		const advice = `\`${command}\` takes notes and folders, not web addresses. ${pointer(quoted(url))}`;
		if (url === path) throw new UsageError(advice);
		// Without a scheme it may be a mistyped path, and `readme.md` is surely one.
		if (!isNoteName(path))
			throw new UsageError(`${path}: there is no such file or folder. ${advice}`);
	}
}
