import { createYielder, SECOND, sleep } from "../../common/time";
import type { Engine } from "../../vault/engine";
import type { PlannedLink, PlannedNote } from "../plan/plan";

/**
 * A long note is written each time another share of its links is settled. Going by shares and not by
 * time keeps the bytes written in proportion to the note.
 */
const MOST_SHARES = 6;
const SMALLEST_SHARE = 8;
const SHORT_NOTE_LINKS = 20;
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
/** How often a note that the user is busy in is looked at again. */
const BUSY_POLL = SECOND;

/** What a writer writes, and who hears of it. */
export interface WriterJob {
	/** How many of a note's links the writer will be given. */
	linksIn(note: PlannedNote): number;
	/** Journals the edit for these links, and resolves with what makes it. */
	prepare(note: PlannedNote, links: PlannedLink[]): Promise<() => Promise<void>>;
	onWritten(notes: PlannedNote[], links: PlannedLink[]): Promise<void>;
	onFault(error: unknown): void;
}

interface Batch {
	size: number;
	ready: PlannedLink[];
	/** The note's links whose page is not settled yet. */
	open: number;
	/** The open links that wait for a capture. */
	slow?: Set<PlannedLink>;
	/** Set once the note has been written ahead of its slow links. */
	isAhead?: boolean;
	isDue: boolean;
	patience: number;
	cancelTimer?: () => void;
}

/** Writes a run's snapshots into their notes, in batches, one note at a time. */
export class NoteWriter {
	private readonly batches = new Map<PlannedNote, Batch>();
	private readonly due = new Map<PlannedNote, Batch>();
	private readonly postponed = new Set<PlannedNote>();
	private firstRoundAt: number | undefined;
	private nextRoundAt = 0;
	private cancelRound: (() => void) | undefined;
	private writing = Promise.resolve();
	private readonly yieldIfDue: () => Promise<void> | undefined;

	constructor(
		private readonly engine: Engine,
		private readonly job: WriterJob,
	) {
		this.yieldIfDue = createYielder(engine.ports.clock);
	}

	/** Takes a link whose task has ended. One that needs no edit is only counted. */
	add(link: PlannedLink, needsEdit: boolean): void {
		const { note } = link;
		const batch = this.batchOf(note);
		const wasSlow = batch.slow?.delete(link) === true;
		if (needsEdit) batch.ready.push(link);
		if (--batch.open === 0) return this.write(note, batch);
		if (this.writeIfOnlySlowAreOpen(note, batch) || batch.isDue || batch.ready.length === 0) return;
		const share = Math.max(SMALLEST_SHARE, Math.ceil(batch.size / MOST_SHARES));
		// Captures come minutes apart, and a short note is cheap to write for each.
		batch.isDue =
			(wasSlow && batch.size <= SHORT_NOTE_LINKS) || (batch.size - batch.open) % share === 0;
		batch.cancelTimer?.();
		batch.cancelTimer = this.engine.ports.clock.after(
			batch.isDue ? GATHERING : batch.patience,
			() => {
				if (!batch.isDue) batch.patience *= 2;
				this.write(note, batch);
			},
		);
	}

	/** Hears that a link's page waits for a capture, so that the rest of its note does not wait for it. */
	expectLate(link: PlannedLink): void {
		const batch = this.batchOf(link.note);
		(batch.slow ??= new Set()).add(link);
		this.writeIfOnlySlowAreOpen(link.note, batch);
	}

	/**
	 * Also reports the notes that are partly done and need no edit, so that their progress is stored.
	 * A note that the user is busy in is waited for while the run goes on, and else left to the next start.
	 */
	async flush(isRunning: () => boolean): Promise<void> {
		for (const [note, batch] of this.batches) {
			const isPartlyDone = batch.open > 0 && batch.open < batch.size;
			if (batch.ready.length > 0 || isPartlyDone) this.write(note, batch);
		}
		this.startRound();
		await this.writing;
		while (this.postponed.size > 0 && isRunning()) {
			// The host's shutting down ends the run too.
			await sleep(this.engine.ports.clock, BUSY_POLL, this.engine.closing).catch(() => undefined);
			this.startRound();
			await this.writing;
		}
		if (this.postponed.size > 0) await this.abandon();
	}

	/** Leaves what is unwritten to the next start. */
	async abandon(): Promise<void> {
		for (const batch of this.batches.values()) batch.cancelTimer?.();
		this.cancelRound?.();
		this.cancelRound = undefined;
		await this.writing;
	}

	private batchOf(note: PlannedNote): Batch {
		let batch = this.batches.get(note);
		if (!batch) {
			const size = this.job.linksIn(note);
			batch = { size, ready: [], open: size, isDue: false, patience: FIRST_PATIENCE };
			this.batches.set(note, batch);
		}
		return batch;
	}

	private writeIfOnlySlowAreOpen(note: PlannedNote, batch: Batch): boolean {
		if (batch.isAhead || batch.open !== batch.slow?.size) return false;
		if (batch.ready.every(({ task }) => task.needsCapture)) return false;
		batch.isAhead = true;
		this.write(note, batch);
		return true;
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

	private postponeIfBusy(note: PlannedNote, batch: Batch): boolean {
		const { notes, clock } = this.engine.ports;
		this.postponed.delete(note);
		if (batch.ready.length === 0 || !notes.isBusy?.(note.target.note)) return false;
		this.postponed.add(note);
		batch.cancelTimer?.();
		batch.cancelTimer = clock.after(BUSY_POLL, () => this.write(note, batch));
		return true;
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
			.catch((error: unknown) => this.job.onFault(error));
	}

	private async writeRound(round: [PlannedNote, Batch][]): Promise<void> {
		const edits: [PlannedNote, Batch, PlannedLink[], (() => Promise<void>) | undefined][] = [];
		for (const [note, batch] of round) {
			await this.yieldIfDue();
			if (this.engine.closing.aborted) return;
			if (this.postponeIfBusy(note, batch)) continue;
			const links = [...batch.ready];
			edits.push([
				note,
				batch,
				links,
				links.length > 0 ? await this.job.prepare(note, links) : undefined,
			]);
		}
		const notes: PlannedNote[] = [];
		const written: PlannedLink[][] = [];
		for (const [note, batch, links, edit] of edits) {
			await this.yieldIfDue();
			if (this.engine.closing.aborted) break;
			try {
				await edit?.();
				// After a fault the links stay ready, and are written when the run is taken up again.
				batch.ready.splice(0, links.length);
				notes.push(note);
				written.push(links);
			} catch (error) {
				this.job.onFault(error);
			}
		}
		if (notes.length > 0) await this.job.onWritten(notes, written.flat());
	}
}
