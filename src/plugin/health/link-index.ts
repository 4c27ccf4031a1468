import type { Plugin, TAbstractFile } from "obsidian";
import { groupBy } from "../../common/group-by";
import { SECOND } from "../../common/time";
import { type Overview, overviewOf, overviewRevision } from "../../health/overview";
import { type SurveyedLink, surveyNotes } from "../../health/survey";
import type { Engine } from "../../vault/engine";
import { NoteScope } from "../../vault/scope";
import { isNotePath, notePathsOf } from "../commands/scopes";
import { Delayed } from "../delayed";
import type { SettingsStore } from "../settings-store";

/** Every link of the notes that a run over the vault works on. It is read once, when first needed, and after that only the notes that change. */
export class LinkIndex {
	/** `undefined` until the first reading has ended. */
	private links: SurveyedLink[] | undefined;
	private summed: { from: unknown[]; overview: Overview } | undefined;
	private readonly byNote = new Map<string, SurveyedLink[]>();
	private readonly stale = new Set<string>();
	private scopeRevision: string | undefined;
	private reading: Promise<void> | undefined;

	constructor(
		private readonly plugin: Plugin,
		private readonly engine: Engine,
		private readonly settings: SettingsStore,
	) {}

	/** Worked out anew only when a note or a store has changed, since the panel asks twice a second. */
	get overview(): Overview | undefined {
		const { engine, links } = this;
		if (!links) return undefined;
		const from = [links, overviewRevision(engine)];
		if (!this.summed?.from.every((part, index) => part === from[index]))
			this.summed = { from, overview: overviewOf(engine, links) };
		return this.summed.overview;
	}

	async current(): Promise<SurveyedLink[]> {
		const before = this.reading ?? this.start();
		const reading = before.then(() => this.readStale());
		this.reading = reading.catch(() => undefined);
		await reading;
		return this.links ?? [];
	}

	private async start(): Promise<void> {
		const { plugin, engine, settings } = this;
		const { vault, workspace } = plugin.app;
		await new Promise<void>((resolve) => workspace.onLayoutReady(resolve));
		const catchUp = new Delayed(engine, () => this.current());
		const touch = (...paths: string[]): void => {
			for (const path of paths) if (isNotePath(path)) this.stale.add(path);
			catchUp.start(SECOND);
		};
		const onFile = ({ path }: TAbstractFile): void => touch(path);
		const events = [
			vault.on("create", onFile),
			vault.on("modify", onFile),
			vault.on("delete", onFile),
			vault.on("rename", ({ path }, old) => touch(path, old)),
		];
		for (const event of events) plugin.registerEvent(event);

		let profile = settings.appliedProfile;
		settings.onChange(() => {
			if (profile === settings.appliedProfile) return;
			profile = settings.appliedProfile;
			this.touchAll();
			catchUp.start(2 * SECOND);
		});
	}

	private touchAll(): void {
		for (const path of notePathsOf(this.plugin.app)) this.stale.add(path);
	}

	private async readStale(): Promise<void> {
		const profile = this.settings.appliedProfile;
		// Obsidian raises no event when its excluded files change, so they are compared each time.
		const scope = await NoteScope.load(this.engine, { profile });
		if (scope.revision !== this.scopeRevision) this.touchAll();
		this.scopeRevision = scope.revision;
		if (this.stale.size === 0 && this.links) return;
		const notes = [...this.stale].sort();
		this.stale.clear();
		const { links } = await surveyNotes(this.engine, profile, scope.select(notes).included);
		const found = groupBy(links, ({ note }) => note);
		// A note keeps its place, so that a list does not jump about while it is edited.
		for (const note of notes) {
			const own = found.get(note);
			if (own) this.byNote.set(note, own);
			else this.byNote.delete(note);
		}
		this.links = [...this.byNote.values()].flat();
		this.engine.changed();
	}
}
