import type { RunSpec } from "../../profiles/run-spec";
import type { Task } from "./plan";
import { isStatusImage } from "./status-images";

/** A named note with no more pages than this is done in minutes, so each link is written only once. */
const FEW_PAGES = 20;

/** Whether a run works in order of need. A narrow one takes each page straight to its final snapshot. */
export function isWide(
	{ urgent, quiet, namedNotes = [] }: RunSpec,
	notes: number,
	pages: number,
): boolean {
	const isOneNote = namedNotes.length === 1 && notes === 1 && pages <= FEW_PAGES;
	return !urgent && !quiet && !isOneNote;
}

/** Whether an older snapshot may protect the page until it is captured. It never replaces an archive link. */
export function takesOlder({ criteria, links }: Task): boolean {
	const wantsRecent = criteria.notBefore !== undefined && criteria.mayCapture;
	return wantsRecent && criteria.mayFallBack && links.every(({ action }) => action !== "replace");
}

/** A group of tasks. `passed` resolves once it is closed and all of them have left it. */
class Group {
	readonly tasks = new Set<Task>();
	readonly passed: Promise<void>;
	private isClosed = false;
	private resolve = (): void => undefined;

	constructor() {
		this.passed = new Promise((resolve) => (this.resolve = resolve));
	}

	get hasPassed(): boolean {
		return this.isClosed && this.tasks.size === 0;
	}

	remove(task: Task): void {
		if (this.tasks.delete(task) && this.hasPassed) this.resolve();
	}

	close(): void {
		this.isClosed = true;
		if (this.hasPassed) this.resolve();
	}
}

/**
 * Hands out captures in order of need: first to pages that have nothing, and then to status badges and to
 * pages whose links have an archive link already. A task has passed once it is submitted or has ended.
 */
export class CaptureOrder {
	private readonly first = new Group();
	private readonly late = new Group();

	constructor(private readonly isWide: boolean) {}

	add(task: Task): void {
		const isLate =
			this.isWide &&
			(isStatusImage(task.page) || task.links.every(({ action }) => action === "replace"));
		(isLate ? this.late : this.first).tasks.add(task);
	}

	pass(task: Task): void {
		this.first.remove(task);
		this.late.remove(task);
	}

	isHeldBack(task: Task): boolean {
		return this.late.tasks.has(task) && !this.first.hasPassed;
	}

	turnOf(task: Task): Promise<void> | undefined {
		return this.isHeldBack(task) ? this.first.passed : undefined;
	}

	/** Says that every task has been added, and resolves once all have passed. */
	async close(): Promise<void> {
		this.first.close();
		this.late.close();
		await Promise.all([this.first.passed, this.late.passed]);
	}
}
