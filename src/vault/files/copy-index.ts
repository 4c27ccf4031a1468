import { onAbort } from "../../common/time";
import { pageKey } from "../../pages/same-page";
import { livePage } from "../../pages/web-url";
import type { Files, NoteProperties } from "../../ports";

/** A page that is saved in the vault. All but the path are the note's properties, as written. */
export interface Copy {
	path: string;
	source: string;
	saved: string;
	/** The snapshot that it was copied from, if not from the live page. */
	snapshot?: string;
}

/** A note is a copy by its properties alone. A clipping has a `source` too, but not the other two. */
export function copyAt(path: string, properties: NoteProperties): Copy | undefined {
	const { source = "", saved, everlink = "", snapshot } = properties;
	if (!saved || !/^https?:\/\//i.test(source) || !/^false$/i.test(everlink)) return undefined;
	return { path, source, saved, ...(snapshot ? { snapshot } : {}) };
}

/** The same text for all spellings of one page. */
export function copyKey(url: string): string {
	return pageKey(livePage(url));
}

/** Which notes are copies, and of which pages. Nothing of it is stored. */
export class CopyIndex {
	/** Goes up whenever a copy appears, moves or disappears. */
	revision = 0;
	private readonly byPath = new Map<string, Copy>();
	private readonly byPage = new Map<string, Copy[]>();
	private loading: Promise<void> | undefined;

	constructor(
		private readonly files: Files,
		private readonly closing: AbortSignal,
		private readonly onChange: () => void,
	) {}

	/** Whether the host has an index of its own, so that loading this one opens no note. */
	get isKeptByHost(): boolean {
		return this.files.watch !== undefined;
	}

	/** Looks for the copies once. From then on a host that hears of changes keeps the index current. */
	load(): Promise<void> {
		return (this.loading ??= this.read().catch((error: unknown) => {
			this.loading = undefined;
			throw error;
		}));
	}

	find(url: string): Copy | undefined {
		return this.copiesOf(url)[0];
	}

	/** There are several when the user has duplicated a copy. They are in the order of their paths. */
	copiesOf(url: string): Copy[] {
		return this.byPage.size === 0 ? [] : (this.byPage.get(copyKey(url)) ?? []);
	}

	isCopy(path: string): boolean {
		return this.byPath.has(path);
	}

	/** Records what a note's properties are now. A note that is gone has none. */
	update(path: string, properties: NoteProperties): void {
		const [before, after] = [this.byPath.get(path), copyAt(path, properties)];
		if (JSON.stringify(before) === JSON.stringify(after)) return;
		if (before) {
			const others = this.copiesOf(before.source).filter((copy) => copy !== before);
			if (others.length > 0) this.byPage.set(copyKey(before.source), others);
			else this.byPage.delete(copyKey(before.source));
			this.byPath.delete(path);
		}
		if (after) {
			const all = [...this.copiesOf(after.source), after];
			all.sort((a, b) => (a.path < b.path ? -1 : 1));
			this.byPage.set(copyKey(after.source), all);
			this.byPath.set(path, after);
		}
		this.revision++;
		this.onChange();
	}

	private async read(): Promise<void> {
		const { files, closing } = this;
		for (const [path, properties] of await files.notesWith("everlink"))
			this.update(path, properties);
		if (closing.aborted || !files.watch) return;
		onAbort(
			closing,
			files.watch((path, properties) => this.update(path, properties)),
		);
	}
}
