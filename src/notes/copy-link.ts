import { percentDecoded } from "../common/percent";
import type { TextEdit } from "../ports";
import type { Link, Span } from "./link";
import { insertionPoint, writeLink } from "./link-edits";
import { decodeHtml } from "./scan/decoding";

/** The label is the same in every profile, since it is all that is sure to outlast a move of the copy. */
export const COPY_LABEL = "(Saved copy)";

/** The forms in which we write a link to a file, and in which Obsidian rewrites it. */
const FORMS = [
	/\[\[(?<path>[^[\]|\n]{1,2000}?)(?:\\?\|(?<label>[^[\]\n]{0,200}))?\]\]/y,
	/\[(?<label>[^[\]\n]{0,200})\]\(<(?<path>[^<>\n]{1,4000})>\)/y,
	/\[(?<label>[^[\]\n]{0,200})\]\((?<path>(?:[^\s()]|\([^\s()]{0,200}\)){1,4000})\)/y,
	/<a href="(?<path>[^"\n]{1,4000})">(?<label>[^<\n]{0,200})<\/a>/y,
];
/** Spaces, or the line break with which a formatter has wrapped the paragraph. */
const GAP = /[ \t]{0,8}(?:\r?\n[ \t>]{0,40})?/y;
const HAS_SCHEME = /^[a-z][a-z\d+.-]*:/i;

/** A link to a file of the vault that directly follows a web link. The span includes the gap between them. */
export interface FileLink extends Span {
	path: string;
	/** Whether it has the label of a link to a copy, and so is ours to rewrite or remove. */
	isOurs: boolean;
}

export function fileLinkAfter(text: string, link: Link): FileLink | undefined {
	const start = insertionPoint(link);
	GAP.lastIndex = start;
	GAP.test(text);
	for (const form of FORMS) {
		form.lastIndex = GAP.lastIndex;
		const { path, label = "" } = form.exec(text)?.groups ?? {};
		if (path === undefined || HAS_SCHEME.test(path)) continue;
		return { start, end: form.lastIndex, path, isOurs: label.replaceAll("\\", "") === COPY_LABEL };
	}
	return undefined;
}

/** Goes by the file's name alone, which is all that Obsidian's shortest paths keep. */
export function pointsAt({ path }: FileLink, copy: string): boolean {
	const nameOf = (file: string): string =>
		file
			.replace(/^.*\/|\.md$/g, "")
			.normalize("NFC")
			.toLowerCase();
	const written = path.replace(/#.*/, "");
	const unescaped = decodeHtml(written);
	return [written, percentDecoded(unescaped) ?? unescaped].map(nameOf).includes(nameOf(copy));
}

/** An edit that links to a copy, and the same edit with a web address, since the edit guard sees only web links. */
export interface CopyLinkEdit {
	edit: TextEdit;
	forGuard: TextEdit;
}

/** Puts a link to the copy after a link, or in the place of `old`. Both paths are relative to the vault. */
export function linkToCopy(link: Link, note: string, copy: string, old?: Span): CopyLinkEdit {
	const start = insertionPoint(link);
	const editTo = (address: string): TextEdit => ({
		start,
		end: old?.end ?? start,
		text: ` ${writeLink(link, { label: COPY_LABEL, address })}`,
	});
	const path = encodePath(relativePath(note, copy));
	return { edit: editTo(path), forGuard: editTo(`https://copy.invalid/${path}`) };
}

/** The way from a note to another file of the vault. */
export function relativePath(from: string, to: string): string {
	const folders = from.split("/").slice(0, -1);
	const steps = to.split("/");
	let shared = 0;
	while (shared < steps.length - 1 && folders[shared] === steps[shared]) shared++;
	return "../".repeat(folders.length - shared) + steps.slice(shared).join("/");
}

/** Marks such as `,` and `&` stay as they are, because not every reader decodes them in a path. */
function encodePath(path: string): string {
	return encodeURI(path).replace(
		/[()#?:'*~]/g,
		(mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
	);
}
