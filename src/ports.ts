/** Everything the core may touch. The plugin and the CLI each implement these five. */
export interface Ports {
	http: Http;
	clock: Clock;
	notes: Notes;
	files: Files;
	storage: Storage;
}

export interface HttpRequest {
	url: string;
	method?: "GET" | "HEAD" | "POST";
	headers?: Record<string, string>;
	body?: string;
	/** A hint that the reply is no longer wanted. Obsidian cannot act on it. */
	signal?: AbortSignal;
	/** A hint that this much of the body is enough. Obsidian cannot act on it. */
	enoughBytes?: number;
	/** Takes a large body in place of memory. The reply then holds only its start. Not in Obsidian. */
	sink?: BodySink;
	/** Hears of each piece of the reply. Obsidian never calls it. */
	onProgress?: () => void;
	/** The private addresses that a redirect may lead to. Obsidian follows every redirect. */
	allowPrivatePatterns?: string[];
	/** An archive's addresses contain those of other pages, so only a redirect's host is judged. */
	isForArchive?: boolean;
}

export interface BodySink {
	/** Drops what was written. */
	clear(): void;
	write(bytes: Uint8Array): void;
}

export interface HttpResponse {
	status: number;
	/** Names are in lower case. */
	headers: Record<string, string>;
	body: Uint8Array;
	/** Where the redirects ended. Obsidian does not tell, so nothing may depend on it. */
	finalUrl?: string;
	/** How many redirects were followed. Obsidian does not tell. */
	redirects?: number;
	/** Set when this reply is a redirect that was not followed: what kind of address it leads to. */
	refusedRedirect?: string;
}

/** The core counts on no more than Obsidian's `requestUrl`: unseen redirects and no timeout. */
export interface Http {
	/** Set by a host that cannot stop a download: the most bytes that it can safely hold at once. */
	readonly largestSafeBody?: number;
	/** Resolves with any status; rejects only when no readable reply came. */
	send(request: HttpRequest): Promise<HttpResponse>;
}

export interface Clock {
	/** Unix milliseconds. */
	now(): number;
	/** How long the core may compute before it lets timers and the screen have a turn. */
	readonly longestStretch?: number;
	/** Calls back once after the delay. Returns a function that cancels the call. */
	after(milliseconds: number, callback: () => void): () => void;
}

/** Replaces `start` up to `end`, counted in UTF-16 code units of the text it was made for. */
export interface TextEdit {
	start: number;
	end: number;
	text: string;
}

export interface EditOptions {
	/** Edits are taken back even from a note that is past the size limit or holds a NUL. */
	isUndo?: boolean;
}

/**
 * Paths are relative to the vault, with forward slashes. Text comes without a byte-order mark.
 * A note that is missing, too large or not valid text rejects with a `NoteError`.
 */
export interface Notes {
	/** False for any other folder of Markdown, where some syntax has another meaning. */
	readonly isObsidianVault: boolean;
	read(path: string): Promise<string>;
	/**
	 * Hands the note's current text to `change` and applies the edits it returns (ascending, not
	 * overlapping) in one step. `change` may be called again if the note changed meanwhile; only
	 * the last call counts. Nothing is written when there are no edits. The note keeps its date,
	 * and what a crash left of an earlier edit is cleared away.
	 */
	edit(path: string, change: (text: string) => TextEdit[], options?: EditOptions): Promise<void>;
	/** True while an edit would disturb the user. A run then writes its other notes first. */
	isBusy?(path: string): boolean;
	/** The earliest time at which the file is known to have existed, in Unix milliseconds. */
	createdAt(path: string): Promise<number>;
}

/** A note's top-level properties as text, by their names in lower case. */
export type NoteProperties = Partial<Record<string, string>>;

/**
 * The vault's files of any kind, for copies and what belongs to them. Paths are as in `Notes`.
 * What cannot be done rejects with a `FileError`.
 */
export interface Files {
	/** Every file in the vault that is not hidden. */
	list(): Promise<string[]>;
	/** `undefined` when there is no such file. */
	read(path: string): Promise<Uint8Array | undefined>;
	/**
	 * Makes a file and its folders, or resolves with false if the name is taken. After a crash the
	 * file is whole or absent. Calls must not overlap.
	 */
	create(path: string, bytes: Uint8Array): Promise<boolean>;
	remove(path: string): Promise<void>;
	/** Removes a folder that holds nothing but what a crash left, and tells whether it is gone. */
	removeIfEmpty(folder: string): Promise<boolean>;
	/** The notes in the whole vault that have this property, by path. No note is read whole. */
	notesWith(property: string): Promise<Map<string, NoteProperties>>;
	/**
	 * Reports each note that changes, appears or disappears. One that is gone has no properties.
	 * Returns a function that ends the reports. Only a host that hears of changes has it.
	 */
	watch?(listener: (path: string, properties: NoteProperties) => void): () => void;
}

/** Everlink's own folder. Names may contain `/`; folders are made as needed. */
export interface Storage {
	/** `undefined` when there is no such file. */
	read(name: string): Promise<Uint8Array | undefined>;
	/** In bytes; `undefined` when there is no such file. */
	size(name: string): Promise<number | undefined>;
	/** A crash may leave part of the text, so stores write under a spare name and rename. */
	write(name: string, text: string): Promise<void>;
	append(name: string, text: string): Promise<void>;
	/** May fail if `to` exists, as it does in Obsidian. */
	rename(from: string, to: string): Promise<void>;
	/** Succeeds when there is no such file. */
	remove(name: string): Promise<void>;
	/** The names of the files directly in a folder, without the folder. */
	list(folder: string): Promise<string[]>;
}
