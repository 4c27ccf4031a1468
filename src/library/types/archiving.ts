import type { FolderLink, OmittedNotes, TextLink } from "./links";

/** What `archiveText` and `archiveFolder` both take. */
export interface ArchivingOptions {
	signal?: AbortSignal | undefined;
	/** Also replaces the archive links that are there, with new captures. */
	force?: boolean | undefined;
	snapshot?: "recent" | "new" | "note-date" | "existing" | undefined;
	/** A chain of provider ids, in place of the profile's. */
	providers?: string[] | undefined;
	/** By default from the environment, as for the CLI. */
	keys?:
		| {
				accessKey?: string | undefined;
				secretKey?: string | undefined;
				permaKey?: string | undefined;
		  }
		| undefined;
	log?: ((message: string) => void) | undefined;
}

/** The keys of a profile. The filters and the look of an archive link are listed here. */
export interface TextSettings {
	ignoredDomains?: string[] | undefined;
	ignorePatterns?: string[] | undefined;
	includePatterns?: string[] | undefined;
	allowPrivatePatterns?: string[] | undefined;
	bareUrls?: boolean | undefined;
	images?: boolean | undefined;
	mode?: "append" | "replace" | "record" | undefined;
	labelTemplate?: string | undefined;
	dateFormat?: string | undefined;
	/** Any other key of a profile. One that does not exist makes the call reject. */
	[key: string]: unknown;
}

export interface TextOptions extends ArchivingOptions {
	/** Says what would happen to each link, and sends nothing. */
	dryRun?: boolean | undefined;
	/** By default that of `fileName`, or else `markdown`. */
	dialect?: "markdown" | "obsidian" | "mdx" | "pandoc" | undefined;
	/** The text's path, for its dialect, its date and the path filters. No file is opened. */
	fileName?: string | undefined;
	settings?: TextSettings | undefined;
}

export interface TextResult {
	/** When `offline`, the links that were not reached have the status `waiting`. */
	state: "finished" | "offline" | "dry-run";
	text: string;
	links: TextLink[];
}

export interface FolderOptions extends ArchivingOptions {
	/** The name of one of the folder's profiles. */
	profile?: string | undefined;
	/** Globs for the notes to leave out, as for the command's `--exclude`. */
	exclude?: string[] | undefined;
}

/** As `everlink archive --json` prints it. */
export interface FolderResult extends OmittedNotes {
	state: "finished" | "offline";
	summary: Record<
		| "inserted"
		| "replaced"
		| "recorded"
		| "unchanged"
		| "gone"
		| "failed"
		| "lost"
		| "waiting"
		| "skipped",
		number
	>;
	links: FolderLink[];
}

/** What `everlink archive --dry-run --json` prints, with `state` and `unfinished`. */
export interface FolderPreview extends OmittedNotes {
	state: "dry-run";
	summary: {
		notesRead: number;
		/** How many notes, links and distinct pages there are to work on. */
		notes: number;
		links: number;
		pages: number;
		skipped: { reason: string; text: string; links: number }[];
		/** Who would be sent URLs, and whether to capture them or only to look them up. */
		services: { provider: string; name: string; captures: boolean }[];
		/** How long the run would take. */
		seconds: { least: number; likely: number; most: number };
	};
	links: FolderLink[];
	/** The lines that would change. `TIMESTAMP` stands for what only the archive can tell. */
	edits: { note: string; lines: { line: number; before: string; after: string }[] }[];
	/** The runs that earlier calls left, which a real call would also finish. */
	unfinished: { title: string; notes: number }[];
}
