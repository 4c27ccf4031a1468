import type { Plugin } from "obsidian";
import { messageOf } from "../common/error-message";
import { toTimestamp } from "../pages/timestamp";
import type { Storage } from "../ports";
import { COMMITTED_FILE } from "../profiles/files/combine-files";
import { parseSettingsJson } from "../profiles/files/settings-json";
import type { Profile } from "../profiles/profile";
import { withProfile } from "../profiles/profile-list";
import { parseSettings, profileNamed, type Settings } from "../profiles/settings";
import { launch, warn } from "./notices";
import { type AddFilters, loadCommittedFilters } from "./settings/committed-filters";

const FILE = "data.json";
const NEWER = "The settings were written by a newer Everlink. Update it on this device to go on.";
const UNSETTLED =
	'The change was not saved. First mend data.json, or press "Use these values" in Everlink\'s settings.';

/** `data.json`, checked on the way in. */
export class SettingsStore {
	current: Settings = parseSettings({}).settings;
	/** What is wrong with the file. Until the user has seen to it, a filter may be missing. */
	problems: string[] = [];
	/** The active profile with the filters of `everlink.json`, as far as they can be read. */
	appliedProfile = profileNamed(this.current);
	private isNewer = false;
	private addCommittedFilters: AddFilters = (own) => own;
	private readonly listeners: (() => void)[] = [];

	constructor(
		private readonly plugin: Plugin,
		private readonly storage: Storage,
	) {
		const { vault } = plugin.app;
		const onFile = ({ path }: { path: string }, oldPath?: string): void => {
			if (path === COMMITTED_FILE || oldPath === COMMITTED_FILE)
				launch(() => this.loadCommitted().then(() => this.changed()));
		};
		const events = [
			vault.on("create", onFile),
			vault.on("modify", onFile),
			vault.on("delete", onFile),
			vault.on("rename", onFile),
		];
		for (const event of events) plugin.registerEvent(event);
	}

	/** As `data.json` has it. Whatever chooses notes or links to send uses `appliedProfile`. */
	get profile(): Profile {
		return profileNamed(this.current);
	}

	/** The settings for work that sends URLs, which must not start on a guess at the user's filters. */
	trusted(): Settings {
		return this.addCommittedFilters(this.trustedOwn());
	}

	/** The same without the filters of `everlink.json`, for work that saves the settings again. */
	trustedOwn(): Settings {
		if (this.isNewer) throw new Error(NEWER);
		if (this.problems.length === 0) return this.current;
		throw new Error(
			`Some settings cannot be read, so nothing is sent. See Everlink's settings. ${this.problems.join(" ")}`,
		);
	}

	onChange(listener: () => void): void {
		this.listeners.push(listener);
	}

	async load(): Promise<void> {
		const [{ data, problem }] = await Promise.all([this.read(), this.loadCommitted()]);
		const { settings, problems, isNewer } = parseSettings(data ?? {});
		this.current = settings;
		this.problems = problem === undefined ? problems : [problem];
		this.isNewer = isNewer;
		if (isNewer) warn(NEWER);
		else if (this.problems.length > 0)
			warn(`Some settings cannot be read. ${this.problems.join(" ")}`);
		this.changed();
	}

	async save(settings: Settings): Promise<void> {
		if (this.isNewer) throw new Error(NEWER);
		if (this.problems.length > 0) throw new Error(UNSETTLED);
		this.current = settings;
		this.changed();
		await this.plugin.saveData(this.current);
	}

	/** Writes the file if there is none yet. */
	async ensureSaved(): Promise<void> {
		if ((await this.storage.size(FILE)) === undefined) await this.plugin.saveData(this.current);
	}

	/** Goes on with what could be read. Only the user may decide that, since a filter may be missing. */
	async acceptAsRead(): Promise<void> {
		if (!this.isNewer) await this.setAside();
		await this.save(this.current);
	}

	saveProfile(changes: Partial<Profile>): Promise<void> {
		return this.save(
			withProfile(this.current, this.current.activeProfile, { ...this.profile, ...changes }),
		);
	}

	private changed(): void {
		try {
			this.appliedProfile = profileNamed(this.addCommittedFilters(this.current));
		} catch {
			// `trusted` names the problem when something is to be sent.
			this.appliedProfile = this.profile;
		}
		for (const listener of this.listeners) listener();
	}

	private async loadCommitted(): Promise<void> {
		this.addCommittedFilters = await loadCommittedFilters(this.plugin.app.vault.adapter);
	}

	/** `loadData` does not tell a broken file from a missing one, and hides bytes that are not UTF-8. */
	private async read(): Promise<{ data?: unknown; problem?: string }> {
		const data: unknown = await this.plugin.loadData().catch(() => undefined);
		const isSound = data !== null && data !== undefined && !JSON.stringify(data).includes("\ufffd");
		const bytes = isSound ? undefined : await this.storage.read(FILE);
		try {
			return { data: bytes ? parseSettingsJson(bytes) : data };
		} catch (error) {
			return { data, problem: `${FILE}: ${messageOf(error)}.` };
		}
	}

	private async setAside(): Promise<void> {
		const name = `${FILE}.unreadable-${toTimestamp(Date.now())}`;
		this.problems = [];
		if ((await this.storage.size(FILE)) === undefined) return;
		await this.storage.rename(FILE, name);
		warn(`The settings file as it was is kept as ${name}.`);
	}
}
