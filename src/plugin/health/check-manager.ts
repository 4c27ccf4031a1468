import type { App } from "obsidian";
import { DAY, HOUR, MINUTE } from "../../common/time";
import { type CheckReport, describeCheck, LinkCheck } from "../../health/check";
import { surveyNotes } from "../../health/survey";
import type { Engine } from "../../vault/engine";
import { type ExcludedCount, NoteScope } from "../../vault/scope";
import { type Scope, wholeVault } from "../commands/scopes";
import { Delayed } from "../delayed";
import type { DeviceSettings } from "../device-settings";
import { tell } from "../notices";
import type { SettingsStore } from "../settings-store";

const INTERVALS = { never: Infinity, "3 days": 3 * DAY, week: 7 * DAY, month: 30 * DAY };

/** The one check that may be under way, and the schedule that starts them. */
export class CheckManager {
	current: LinkCheck | undefined;
	isBusy = false;
	private stopper = new AbortController();

	constructor(
		private readonly app: App,
		private readonly engine: Engine,
		private readonly settings: SettingsStore,
		private readonly device: DeviceSettings,
	) {}

	async check(scope: Scope): Promise<CheckReport & { excluded: ExcludedCount[] }> {
		if (this.isBusy) throw new Error("A check is running already. The Everlink panel shows it.");
		this.settings.trusted();
		this.isBusy = true;
		this.stopper = new AbortController();
		try {
			this.engine.changed();
			const { profile } = this.settings;
			const inScope = await NoteScope.load(this.engine, { ...scope, profile });
			const { included, excluded } = inScope.select(scope.targets.map(({ note }) => note));
			const { links } = await surveyNotes(this.engine, profile, this.untilStopped(included));
			this.current = new LinkCheck(this.engine, links);
			if (this.stopper.signal.aborted) this.current.stop();
			return { ...(await this.current.run()), excluded };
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
		const isExposed = report.pages.some(
			({ health, links }) =>
				health === "dead" && links.some((link) => link.archiveLink === undefined),
		);
		if (isExposed)
			tell(`${describeCheck(report)} "Rescue dead links in vault" finds them snapshots.`);
	}
}
