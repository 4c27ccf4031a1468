import type { Editor } from "obsidian";
import { SECOND } from "../../../common/time";
import { hasStoredWork, loadStoredWork, type StoredWork } from "../../../vault/stored-work";
import type { Context } from "../../context";
import { exportedLogs } from "../../host/exported-logs";
import { obsidianStorage, waybackArchiverFolder } from "../../host/obsidian-storage";
import { linkAtCursor } from "../editor-scopes";

/** What a command needs in order to do anything. `retry` is a failed link or an exported list of them. */
export type Need = StoredWork | "retry" | "profiles" | "import";

/** Lets Obsidian finish starting before any store is read. */
const FIRST_READING = 2 * SECOND;

/**
 * Tells the palette from memory whether a command can do something. While the files have not been read,
 * or another program may be changing them, every command that depends on them is offered.
 */
export class Availability {
	private files: { hasLogs: boolean; hasImport: boolean } | undefined;
	private isReading = false;
	private isAway = false;
	private hadFailures = false;
	private cursor: { text: string; offset: number; isOnLink: boolean } | undefined;

	constructor(private readonly context: Context) {
		const { app, plugin, engine } = context;
		app.workspace.onLayoutReady(() => {
			if (!engine.closing.aborted)
				plugin.register(engine.ports.clock.after(FIRST_READING, () => this.read()));
		});
		plugin.registerDomEvent(window, "blur", () => (this.isAway = true));
		plugin.registerDomEvent(window, "focus", () => {
			this.isAway = false;
			this.files = undefined;
			this.read();
		});
		// Exporting the failed links offers to clear them, and the exported list can still be retried.
		const onChange = (): void => {
			const hadFailures = this.hadFailures;
			this.hadFailures = hasStoredWork(engine, "failed");
			if (hadFailures && !this.hadFailures) this.read();
		};
		plugin.register(engine.onChange(onChange));
	}

	has(need: Need): boolean {
		const { engine, settings } = this.context;
		if (need === "profiles") return Object.keys(settings.current.profiles).length > 1;
		// Sync may have brought changes, which the next opening of the palette then shows.
		this.read();
		if (!this.files || this.isAway) return true;
		if (need === "import") return this.files.hasImport;
		if (need === "retry") return this.files.hasLogs || hasStoredWork(engine, "failed");
		return hasStoredWork(engine, need);
	}

	/** Several commands ask in a row, and the note is read once for them all. */
	isOnLink(editor: Editor): boolean {
		const [text, offset] = [editor.getValue(), editor.posToOffset(editor.getCursor())];
		if (this.cursor?.offset !== offset || this.cursor.text !== text) {
			const isOnLink = linkAtCursor(this.context, null, editor) !== undefined;
			this.cursor = { text, offset, isOnLink };
		}
		return this.cursor.isOnLink;
	}

	private read(): void {
		if (this.isReading) return;
		this.isReading = true;
		// A fault hides nothing. The command that needs the file reports it.
		void this.readFiles()
			.catch(() => undefined)
			.then((files) => {
				this.files = files;
				this.isReading = false;
			});
	}

	private async readFiles(): Promise<Availability["files"]> {
		const { app, plugin, engine } = this.context;
		await loadStoredWork(engine);
		const theirs = obsidianStorage(app.vault.adapter, waybackArchiverFolder(app));
		return {
			hasLogs: (await exportedLogs(plugin)).length > 0,
			hasImport: (await theirs.size("data.json")) !== undefined,
		};
	}
}
