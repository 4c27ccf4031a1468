import { type Editor, type MarkdownFileInfo, MarkdownView, TFile } from "obsidian";
import { SECOND } from "../../common/time";
import { isCanvasName } from "../../notes/dialect";
import { findLinks } from "../../notes/find-links";
import { isHiddenPlace } from "../../notes/hidden-places";
import type { Link } from "../../notes/link";
import { NoteScope } from "../../vault/scope";
import { archive } from "../commands/archive";
import { noteOf } from "../commands/scopes";
import type { Context } from "../context";
import { Delayed } from "../delayed";
import { fileOfEditor } from "../host/canvas-view";
import { editorOf } from "../host/open-note";
import { launch, tell } from "../notices";
import { isFinished } from "./finished";
import { urlsIn, urlsInFile } from "./note-urls";

const QUIET = 10 * SECOND;

/** More new links than this in one go are an import. */
const MOST_AT_ONCE = 50;
/** A change that adds more characters than this was not typed. */
const LONGEST_KEYSTROKE = 8;

interface Watch {
	/** URLs that were there before, came from elsewhere, or have been dealt with. Never archived from here. */
	settled: Set<string>;
	/** The note after the last change that we saw. */
	text: string;
	/** Where the user was typing, for when the editor is gone. None after a paste. */
	typedAt?: number;
	/** What each card, embed or table cell of the note held after its last change. */
	excerpts: Map<Editor, string>;
	wasWritten: boolean;
	wait: Delayed;
}

/** All that we have seen the user's editors hold of a note. */
interface Seen {
	text: string;
	excerpts: string[];
}

function seenIn({ text, excerpts }: Watch): Seen {
	return { text, excerpts: [...excerpts.values()] };
}

function newLinksIn({ settled }: Watch, text: string): Link[] {
	return findLinks(text).filter(({ url, place }) => !settled.has(url) && !isHiddenPlace(place));
}

function cursorsOf(editor: Editor): number[] {
	return editor.listSelections().map(({ head }) => editor.posToOffset(head));
}

/**
 * Archives the links that the user adds. Only a URL that is new to the note counts, so an archive
 * link that the user has deleted is not put back.
 */
class NewLinks {
	private readonly watches = new Map<TFile, Watch>();

	constructor(private readonly context: Context) {}

	reset(): void {
		for (const { wait } of this.watches.values()) wait.stop();
		this.watches.clear();
	}

	/** What a note holds when it is opened is not new, but what was typed before it was left still is. */
	async opened(file: TFile): Promise<void> {
		const text = await this.context.app.vault.cachedRead(file);
		const watch = this.watches.get(file);
		if (watch)
			return this.absorb(
				file,
				watch,
				seenIn(watch),
				(watch.text = editorOf(this.context.app, file.path)?.getValue() ?? text),
			);
		const wait = new Delayed(this.context.engine, () => this.protect(file));
		this.watches.set(file, {
			settled: new Set(urlsInFile(file.path, text)),
			text,
			excerpts: new Map(),
			wasWritten: false,
			wait,
		});
	}

	written(file: TFile): void {
		const watch = this.watches.get(file);
		if (!watch) return;
		watch.wasWritten = true;
		// The write may have brought a card's links into the note.
		if (watch.excerpts.size > 0) watch.wait.start(QUIET);
	}

	async edited(file: TFile, editor: Editor, isWholeNote: boolean): Promise<void> {
		const text = editor.getValue();
		if (!this.watches.has(file)) await this.opened(file);
		const watch = this.watches.get(file);
		if (!watch) return;
		const before = watch.wasWritten ? seenIn(watch) : undefined;
		watch.wasWritten = false;
		if (isWholeNote) {
			const isPaste = text.length - watch.text.length > LONGEST_KEYSTROKE;
			watch.typedAt = isPaste ? undefined : editor.posToOffset(editor.getCursor());
			watch.text = text;
		} else watch.excerpts.set(editor, text);
		watch.wait.start(QUIET);
		// Typing runs ahead of the file. A change that the file had first came from sync or another program.
		if (before !== undefined)
			this.absorb(file, watch, before, await this.context.app.vault.cachedRead(file));
	}

	private absorb({ path }: TFile, watch: Watch, before: Seen, after: string): void {
		if (before.text === after) return;
		const known = new Set([...urlsInFile(path, before.text), ...before.excerpts.flatMap(urlsIn)]);
		for (const url of urlsInFile(path, after)) if (!known.has(url)) watch.settled.add(url);
	}

	private async protect(file: TFile): Promise<void> {
		const { context } = this;
		const watch = this.watches.get(file);
		if (!watch) return;
		// A link in a card waits until the card is saved into the note.
		const readNote = (): Promise<string> =>
			context.engine.ports.notes.read(file.path).catch(() => "");
		const saved = new Set(watch.excerpts.size > 0 ? urlsInFile(file.path, await readNote()) : []);
		const editor = editorOf(context.app, file.path);
		const { text, typedAt } = watch;
		const cursors = editor && cursorsOf(editor);
		// All typing in a canvas is in the editors of its cards.
		const added = isCanvasName(file.path) ? [] : newLinksIn(watch, text);
		const isClosed = ({ kind, end }: Link): boolean => kind !== "bare" && typedAt === end;
		const isReady = (link: Link): boolean =>
			isFinished(text, link, cursors ?? (typedAt === undefined || isClosed(link) ? [] : [typedAt]));
		const waiting = new Set(added.filter((link) => !isReady(link)).map(({ url }) => url));
		const active = context.app.workspace.activeEditor?.editor;
		for (const [source, excerpt] of watch.excerpts) {
			const links = newLinksIn(watch, excerpt);
			const ownCursors = source === active ? cursorsOf(source) : [];
			if (links.length === 0) watch.excerpts.delete(source);
			for (const link of links) {
				if (!isFinished(excerpt, link, ownCursors)) waiting.add(link.url);
				else if (saved.has(link.url)) added.push(link);
			}
		}
		// Moving the cursor raises no event, so a link that it is still in is looked at again.
		if (waiting.size > 0 && (editor || (active && watch.excerpts.has(active))))
			watch.wait.start(QUIET);
		const urls = [...new Set(added.map(({ url }) => url))].filter((url) => !waiting.has(url));
		for (const url of urls) watch.settled.add(url);
		if (urls.length === 0) return;
		const inScope = await NoteScope.load(context.engine, {
			profile: context.settings.appliedProfile,
		});
		if (!inScope.includes(file.path)) return;
		if (urls.length > MOST_AT_ONCE)
			return tell(
				`${urls.length} new links in ${file.basename} are too many to archive unasked. "Archive links in current note" does them.`,
			);
		const scope = {
			name: `new links in ${file.basename}`,
			targets: [{ note: file.path, urls }],
			handPicked: false,
			isWide: false,
		};
		await archive(context, scope, { quiet: true });
	}
}

function watchedNote(file: TFile | null): TFile | undefined {
	const note = noteOf(file);
	return note instanceof TFile ? note : undefined;
}

export function protectNewLinks(context: Context): void {
	const { app, plugin, device } = context;
	const links = new NewLinks(context);
	let isOn = false;
	const onOpen = (): void => {
		const note = watchedNote(app.workspace.getActiveFile());
		if (isOn && note) launch(() => links.opened(note));
	};
	const onEdit = (editor: Editor, owner: MarkdownFileInfo): void => {
		const note = watchedNote(fileOfEditor(app, owner.file));
		const isWholeNote = owner instanceof MarkdownView && owner.editor === editor;
		if (isOn && note) launch(() => links.edited(note, editor, isWholeNote));
	};
	const follow = (): void => {
		if (isOn === device.current.protectNewLinks) return;
		isOn = !isOn;
		links.reset();
		onOpen();
	};
	device.onChange(follow);
	follow();
	plugin.registerEvent(app.workspace.on("file-open", onOpen));
	plugin.registerEvent(
		app.vault.on("modify", (file) => file instanceof TFile && links.written(file)),
	);
	plugin.registerEvent(app.workspace.on("editor-change", onEdit));
}
