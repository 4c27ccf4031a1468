import { type Dialect, dialectOf, isNoteName } from "../../notes/dialect";
import { LARGEST_NOTE_BYTES } from "../../notes/note-text";
import {
	DEFAULT_PROFILE,
	parseProfile,
	parseSettings,
	type Settings,
} from "../../profiles/settings";
import { ArchiveError } from "../errors";
import { invalidInput } from "../options/invalid-input";
import type { TextOptions } from "../types";
import { splitMark } from "./split-mark";

/** A caller's text, as the note that the core takes it for. */
export interface TextNote {
	path: string;
	mark: string;
	body: string;
	isObsidian: boolean;
}

const USUAL_NAMES: Record<Dialect, string> = {
	markdown: "text.md",
	obsidian: "text.md",
	mdx: "text.mdx",
	pandoc: "text.qmd",
};

export function textNote(text: string, { dialect, fileName }: TextOptions): TextNote {
	const { mark, body } = splitMark(text);
	if (Buffer.byteLength(text) > LARGEST_NOTE_BYTES)
		throw new ArchiveError("The text is too large (the limit is 10 MB).", { kind: "too-large" });
	if (text.includes("\0"))
		throw invalidInput("The text holds NUL characters, so it is binary or was decoded wrongly.");
	// The path filters are written with forward slashes and without a leading `./`.
	const path =
		fileName?.replaceAll("\\", "/").replace(/^(\.\/)+/, "") ?? USUAL_NAMES[dialect ?? "markdown"];
	if (!isNoteName(path))
		throw invalidInput(
			`"${path}" is not the name of a Markdown file or a canvas. Use one such as notes/a.md.`,
		);
	const isObsidian = dialect === "obsidian";
	if (dialect && dialect !== dialectOf(path, { isObsidianVault: isObsidian }))
		throw invalidInput(`"${path}" is not a file of the dialect ${dialect}. Give only one of them.`);
	return { path, mark, body, isObsidian };
}

/** Any problem is fatal, since a filter that is dropped would let its URLs through. */
export function textSettings({ settings = {} }: TextOptions): Settings {
	const problems: string[] = [];
	const profile = parseProfile(settings, DEFAULT_PROFILE, problems);
	if (profile.copies !== "never")
		problems.push("settings.copies: A text has no folder for copies. Use archiveFolder.");
	if (problems.length > 0)
		throw invalidInput(problems.join(" ").replaceAll(`profiles.${DEFAULT_PROFILE}`, "settings"));
	return { ...parseSettings({}).settings, profiles: { [DEFAULT_PROFILE]: profile } };
}
