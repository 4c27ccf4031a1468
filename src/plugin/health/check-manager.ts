import type { App } from "obsidian";
import { DAY, HOUR, MINUTE } from "../../common/time";
import { type CheckReport, describeCheck, LinkCheck } from "../../health/check";
import { type Overview, overviewOf } from "../../health/overview";
import { describeBroken } from "../../health/overview-words";
import { SnapshotSearch } from "../../health/snapshot-search";
import { surveyNotes } from "../../health/survey";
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
	broken: Overview["broken"];
}

/** What a check has found, and where to go on from there. */
export function describeResult(result: CheckResult): string {
	const { broken, excluded } = result;
	const next = broken.fixable > 0 ? "offers the fix" : "has the list";
	return [
		describeCheck(result),
		...(broken.total > 0
			? [`Links: ${describeBroken(broken)}.`, `The Everlink panel ${next}.`]
			: []),
		...leftOutSentences(excluded),
	].join(" ");
}

/** The one check that may be under way, and the schedule that starts them. */
export class CheckManager {
	/** The step that the check is at, once it has read the notes. */
	current: LinkCheck | SnapshotSearch | undefined;
	isBusy = false;
	private stopper = new AbortController();

	constructor(
		private readonly app: App,
		private readonly engine: Engine,
		private readonly settings: SettingsStore,
		private readonly device: DeviceSettings,
	) {}

	async check(scope: Scope): Promise<CheckResult> {
		if (this.isBusy) throw new Error("A check is running already. The Everlink panel shows it.");
		const settings = this.settings.trusted();
		this.isBusy = true;
		this.stopper = new AbortController();
		try {
			this.engine.changed();
			const { profile } = this.settings;
			const inScope = await NoteScope.load(this.engine, { ...scope, profile });
			const { included, excluded } = inScope.select(scope.targets.map(({ note }) => note));
			const { links } = await surveyNotes(this.engine, profile, this.untilStopped(included));
			const report = await this.begin(new LinkCheck(this.engine, links)).run();
			if (report.state === "finished")
				await this.begin(new SnapshotSearch(this.engine, settings, links)).run();
			return { ...report, excluded, broken: overviewOf(this.engine, links).broken };
		} finally {
			this.current = undefined;
			this.isBusy = false;
			this.engine.changed();
		}
	}

	stop(): void {
		this.stopper.abort();
		this.current?.stop();
	}

	private begin<Step extends LinkCheck | SnapshotSearch>(step: Step): Step {
		this.current = step;
		if (this.stopper.signal.aborted) step.stop();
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
		if (fixable + unsearched > 0) tell(describeResult(report));
	}
}
