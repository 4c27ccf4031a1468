import type { App } from "obsidian";
import { messageOf } from "../../common/error-message";
import { DAY, HOUR, MINUTE } from "../../common/time";
import { type CheckReport, describeCheck, LinkCheck } from "../../health/check";
import { checkContent, type ContentReport } from "../../health/content/check-content";
import { describeContent } from "../../health/content/content-words";
import { type Overview, overviewOf } from "../../health/overview";
import { describeBroken } from "../../health/overview-words";
import { SnapshotSearch } from "../../health/snapshot-search";
import { surveyNotes } from "../../health/survey";
import type { UnreadableNote } from "../../vault/each-note";
import type { Engine } from "../../vault/engine";
import { type ExcludedCount, leftOutSentences, NoteScope } from "../../vault/scope";
import { type Scope, wholeVault } from "../commands/scopes";
import { Delayed } from "../delayed";
import type { DeviceSettings } from "../device-settings";
import { tell } from "../notices";
import type { SettingsStore } from "../settings-store";

const INTERVALS = { never: Infinity, "3 days": 3 * DAY, week: 7 * DAY, month: 30 * DAY };

export interface CheckResult extends CheckReport {
	excluded: ExcludedCount[];
	unreadable: UnreadableNote[];
	broken: Overview["broken"];
	/** Absent when pages were not compared with what was kept. */
	content?: ContentReport;
	/** Whether a link leads to a changed or replaced page that the last comparison did not find so. */
	hasNewDrift: boolean;
}

interface Step {
	settled: number;
	total: number;
}

/** What a check has found, and where to go on from there. */
export function describeResult(result: CheckResult): string {
	const { broken, excluded, content } = result;
	const next = broken.fixable > 0 ? "offers the fix" : "has the list";
	return [
		describeCheck(result),
		...(broken.total > 0
			? [`Links: ${describeBroken(broken)}.`, `The Everlink panel ${next}.`]
			: []),
		...(content ? [describeContent(content)] : []),
		...leftOutSentences(excluded),
	].join(" ");
}

/** The one check that may be under way, and the schedule that starts them. */
export class CheckManager {
	/** The step that the check is at, once it has read the notes. */
	current: Step | undefined;
	activity = "";
	isBusy = false;
	/** The latest check's scope. Once the check has ended, it has a result or an error. */
	last: { name: string; result?: CheckResult; error?: string } | undefined;
	private stopper = new AbortController();

	constructor(
		private readonly app: App,
		private readonly engine: Engine,
		private readonly settings: SettingsStore,
		private readonly device: DeviceSettings,
	) {}

	/** The notes that a check of this scope reads, and those that the user has left out. */
	async notesOf(scope: Scope): Promise<{ included: string[]; excluded: ExcludedCount[] }> {
		const inScope = await NoteScope.load(this.engine, {
			...scope,
			profile: this.settings.appliedProfile,
		});
		return inScope.select(scope.targets.map(({ note }) => note));
	}

	async check(scope: Scope): Promise<CheckResult> {
		if (this.isBusy) throw new Error("A check is running already. The Everlink panel shows it.");
		const settings = this.settings.trusted();
		this.isBusy = true;
		this.last = { name: scope.name };
		this.activity = "Checking links";
		this.stopper = new AbortController();
		try {
			this.engine.changed();
			const profile = this.settings.appliedProfile;
			const { included, excluded } = await this.notesOf(scope);
			const { links, unreadable } = await surveyNotes(
				this.engine,
				profile,
				this.untilStopped(included),
			);
			const { signal } = this.stopper;
			const visits = new LinkCheck(this.engine, links, profile);
			const report = await this.begin("Checking links", visits).run(signal);
			if (report.state === "finished")
				await this.begin(
					"Looking for snapshots",
					new SnapshotSearch(this.engine, settings, links),
				).run(signal);
			const before = overviewOf(this.engine, links);
			const compares = report.state === "finished" && this.device.current.comparesContent;
			const content = compares ? await this.compare(report) : undefined;
			const after = content ? overviewOf(this.engine, links) : before;
			const hasNewDrift = after.links.some(
				({ drift }, place) => drift && drift.state !== before.links[place]?.drift?.state,
			);
			this.last.result = {
				...report,
				excluded,
				unreadable,
				broken: after.broken,
				content,
				hasNewDrift,
			};
			return this.last.result;
		} catch (error) {
			this.last.error = messageOf(error);
			throw error;
		} finally {
			this.current = undefined;
			this.isBusy = false;
			this.engine.changed();
		}
	}

	stop(): void {
		this.stopper.abort();
	}

	private compare({ pages }: CheckReport): Promise<ContentReport> {
		return checkContent(this.engine, this.settings.appliedProfile, pages, {
			signal: this.stopper.signal,
			onProgress: (progress) => void this.begin("Comparing pages", progress),
		});
	}

	private begin<Begun extends Step>(activity: string, step: Begun): Begun {
		this.activity = activity;
		this.current = step;

		return step;
	}

	private *untilStopped(notes: string[]): Iterable<string> {
		for (const note of notes) if (!this.stopper.signal.aborted) yield note;
	}

	/** Holds a timer only while a schedule is on. */
	keepSchedule(): void {
		const next: Delayed = new Delayed(this.engine, () =>
			this.checkIfDue().finally(() => plan(HOUR)),
		);
		const plan = (delay: number): void =>
			this.device.current.checkEvery === "never" ? next.stop() : next.start(delay);
		this.device.onChange(() => plan(MINUTE));
		plan(MINUTE);
	}

	/** A check that found the device offline is not counted, so it comes again within the hour. */
	private async checkIfDue(): Promise<void> {
		const { checkEvery, lastCheckAt } = this.device.current;
		const now = this.engine.ports.clock.now();
		if (this.isBusy || now - lastCheckAt < INTERVALS[checkEvery]) return;
		const report = await this.check(wholeVault(this.app));
		if (report.state === "offline" || this.engine.closing.aborted) return;
		this.device.set("lastCheckAt", now);
		// Links that are protected or lost leave the user nothing to do, so they bring no notice.
		const { fixable, unsearched } = report.broken;
		if (fixable + unsearched > 0 || report.hasNewDrift) tell(describeResult(report));
	}
}
