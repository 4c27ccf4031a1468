import { groupBy } from "../../common/group-by";
import { createYielder, SECOND } from "../../common/time";
import { NoteError } from "../../notes/note-text";
import type { Engine } from "../../vault/engine";
import { clearUpAfterCrash, prepareEdit } from "../../vault/journaled-edit";
import type { Plan, PlannedLink, PlannedNote } from "../plan/plan";
import { archiveEdits } from "./archive-edits";
import { concludeLink } from "./results";

/**
 * A long note is written each time another share of its links is settled. Going by shares and not by
 * time keeps the bytes written in proportion to the note.
 */
const MOST_SHARES = 6;
const SMALLEST_SHARE = 8;
const GATHERING = 3 * SECOND;
/** When no link of a note has ended for this long, those that are ready are written. It doubles each time. */
const FIRST_PATIENCE = 90 * SECOND;
/**
 * Notes that are due together share one write of the journal. In the plugin, the next
 * round waits for this share of the time that the run has taken, so a short run shows its links at once.
 */
const ROUND_GAP_SHARE = 0.5;
const LONGEST_ROUND_GAP = 90 * SECOND;
/** A round holds the texts of its notes in memory. */
const MOST_NOTES_PER_ROUND = 200;

interface Batch {
	ready: PlannedLink[];
	/** The note's links whose page is not settled yet. */
	open: number;
	isDue: boolean;
	patience: number;
	cancelTimer?: () => void;
}

/** Writes a run's snapshots into their notes, in batches, one note at a time. */
export class NoteWriter {
	private readonly batches = new Map<PlannedNote, Batch>();
	private readonly due = new Map<PlannedNote, Batch>();
	private firstRoundAt: number | undefined;
	private nextRoundAt = 0;
	private cancelRound: (() => void) | undefined;
	private writing = Promise.resolve();
	private readonly yieldIfDue: () => Promise<void> | undefined;

	constructor(
		private readonly engine: Engine,
		private readonly plan: Plan,
		private readonly events: {
			onWritten(notes: PlannedNote[], links: PlannedLink[]): Promise<void>;
			onFault(error: unknown): void;
		},
	) {
		this.yieldIfDue = createYielder(engine.ports.clock);
	}

	/** Takes a link whose task has ended. If it has a result already, it needs no edit and is only counted. */
	add(link: PlannedLink): void {
		const { note } = link;
		const batch = this.batches.get(note) ?? {
			ready: [],
			open: note.links.length,
			isDue: false,
			patience: FIRST_PATIENCE,
		};
		this.batches.set(note, batch);
		if (!link.result) batch.ready.push(link);
		if (--batch.open === 0) return this.write(note, batch);
		if (batch.isDue || batch.ready.length === 0) return;
		const share = Math.max(SMALLEST_SHARE, Math.ceil(note.links.length / MOST_SHARES));
		batch.isDue = (note.links.length - batch.open) % share === 0;
		batch.cancelTimer?.();
		batch.cancelTimer = this.engine.ports.clock.after(
			batch.isDue ? GATHERING : batch.patience,
			() => {
				if (!batch.isDue) batch.patience *= 2;
				this.write(note, batch);
			},
		);
	}

	async flush(): Promise<void> {
		for (const [note, batch] of this.batches) if (batch.ready.length > 0) this.write(note, batch);
		this.startRound();
		await this.writing;
		await clearUpAfterCrash(this.engine);
	}

	/** Leaves what is unwritten to the next start. */
	async abandon(): Promise<void> {
		for (const batch of this.batches.values()) batch.cancelTimer?.();
		this.cancelRound?.();
		this.cancelRound = undefined;
		await this.writing;
	}

	private write(note: PlannedNote, batch: Batch): void {
		batch.cancelTimer?.();
		batch.isDue = false;
		this.due.set(note, batch);
		const { clock } = this.engine.ports;
		const wait = Math.min(this.nextRoundAt - clock.now(), LONGEST_ROUND_GAP);
		if (wait > 0) this.cancelRound ??= clock.after(wait, () => this.startRound());
		else this.startRound();
	}

	private startRound(): void {
		this.cancelRound?.();
		this.cancelRound = undefined;
		if (this.engine.local) {
			const now = this.engine.ports.clock.now();
			const gap = Math.max(GATHERING, (now - (this.firstRoundAt ??= now)) * ROUND_GAP_SHARE);
			this.nextRoundAt = now + Math.min(gap, LONGEST_ROUND_GAP);
		}
		this.writing = this.writing
			.then(async () => {
				const due = [...this.due];
				this.due.clear();
				while (due.length > 0) await this.writeRound(due.splice(0, MOST_NOTES_PER_ROUND));
			})
			.catch((error: unknown) => this.events.onFault(error));
	}

	private async writeRound(round: [PlannedNote, Batch][]): Promise<void> {
		const edits: [PlannedNote, Batch, PlannedLink[], () => Promise<void>][] = [];
		for (const [note, batch] of round) {
			await this.yieldIfDue();
			if (this.engine.closing.aborted) return;
			const links = [...batch.ready];
			edits.push([note, batch, links, await this.prepare(note, links)]);
		}
		const notes: PlannedNote[] = [];
		const written: PlannedLink[][] = [];
		for (const [note, batch, links, edit] of edits) {
			await this.yieldIfDue();
			if (this.engine.closing.aborted) break;
			try {
				await edit();
				// After a fault the links stay ready, and are written when the run is taken up again.
				batch.ready.splice(0, links.length);
				notes.push(note);
				written.push(links);
			} catch (error) {
				this.events.onFault(error);
			}
		}
		if (notes.length > 0) await this.events.onWritten(notes, written.flat());
	}

	/** Journals a note's edit, and resolves with what makes it and gives the links their results. */
	private async prepare(
		{ target }: PlannedNote,
		links: PlannedLink[],
	): Promise<() => Promise<void>> {
		if (links.length === 0) return () => Promise.resolve();
		const { engine, plan } = this;
		const byUrl = groupBy(
			links.sort((a, b) => a.line - b.line),
			({ url }) => url,
		);
		const prepared = prepareEdit(engine, plan.spec, target, (text) =>
			archiveEdits(engine, plan, target, text, (url) => byUrl.get(url)?.[0]?.task.outcome?.found),
		);
		// A note that cannot be read is reported below, like one that cannot be written.
		await prepared.catch(() => undefined);
		return async () => {
			try {
				const edit = await prepared;
				const { results, present, places } = await edit();
				target.places = places;
				const resultsByUrl = groupBy(results, ({ url }) => url);
				for (const [url, planned] of byUrl) {
					const rest =
						present.has(url) && !resultsByUrl.has(url)
							? { status: "unchanged" as const }
							: { status: "gone" as const, reason: "the link was removed meanwhile" };
					planned.forEach((link, index) =>
						concludeLink(engine, link, resultsByUrl.get(url)?.[index] ?? rest),
					);
				}
			} catch (error) {
				if (!(error instanceof NoteError)) throw error;
				for (const link of links) {
					const fault = `The page is archived, but ${error.message}.`;
					concludeLink(engine, link, { status: error.missing ? "gone" : "failed" }, fault);
				}
			}
		};
	}
}
