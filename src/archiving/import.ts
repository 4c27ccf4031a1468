import { messageOf } from "../common/error-message";
import { isRecord } from "../common/json";
import { targetsOf } from "../notes/targets";
import { providersOf } from "../profiles/chains";
import { isSameValue } from "../profiles/files/combine-values";
import { defaultProfile } from "../profiles/profile";
import { withProfile } from "../profiles/profile-list";
import { makeRunSpec } from "../profiles/run-spec";
import { findProfile, type Settings } from "../profiles/settings";
import { parseSettingsJson } from "../profiles/files/settings-json";
import { compileUrlRules } from "../profiles/url-rules";
import { convertProfile, recordsOf } from "../profiles/wayback-archiver";
import { ARCHIVE_TODAY_WARNING } from "../providers/archive-today";
import type { UnfinishedRun } from "../stores/unfinished-runs";
import type { Engine } from "../vault/engine";
import { failureOf } from "./failed/log-files/columns";

/** Wayback Archiver's `data.json`. */
export type TheirData = Record<string, unknown>;

export interface Imported {
	settings: Settings;
	profiles: number;
	failed: number;
	pending: number;
	/** The run that follows their pending submissions. */
	run?: UnfinishedRun;
	remarks: string[];
}

export function parseTheirData(bytes: Uint8Array): TheirData {
	try {
		const data = parseSettingsJson(bytes);
		if (isRecord(data)) return data;
		throw new Error("it holds no settings");
	} catch (error) {
		throw new Error(`Wayback Archiver's data.json cannot be read: ${messageOf(error)}`, {
			cause: error,
		});
	}
}

/** A profile of ours that the user has set up is never overwritten; theirs goes beside it. */
function importProfiles(start: Settings, data: TheirData, remarks: string[]): [Settings, number] {
	let settings = start;
	const theirs = Object.entries(isRecord(data.profiles) ? data.profiles : {});
	for (const [theirName, values] of theirs) {
		const profile = convertProfile(theirName, isRecord(values) ? values : {}, remarks);
		let name = theirName;
		for (let copy = 1; ; copy++) {
			const ours = findProfile(settings, name);
			if (!ours || isSameValue(ours, profile) || isSameValue(ours, defaultProfile())) break;
			name = `${theirName} (imported${copy > 1 ? ` ${copy}` : ""})`;
		}
		settings = withProfile(settings, name, profile);
		if (theirName === data.activeProfileId) settings = { ...settings, activeProfile: name };
		const isToWarn =
			providersOf(profile).includes("archiveToday") && !remarks.includes(ARCHIVE_TODAY_WARNING);
		if (isToWarn) remarks.push(ARCHIVE_TODAY_WARNING);
	}
	return [settings, theirs.length];
}

/** Takes over the profiles and the failed and pending lists. Doing it twice changes nothing more. */
export function importWaybackArchiver(
	engine: Engine,
	current: Settings,
	data: TheirData,
): Promise<Imported> {
	const { stores, ports } = engine;
	const remarks: string[] = [];
	const [settings, profiles] = importProfiles(current, data, remarks);
	const failures = recordsOf(data.failedArchives).flatMap(
		(entry) => failureOf(Object.entries(entry)) ?? [],
	);
	const options = {
		title: "Imported archive.today submissions",
		snapshot: "new" as const,
		fallBack: false,
		handPicked: true,
	};
	const spec = makeRunSpec(
		settings,
		{ ...options, chain: ["archiveToday:auto"] },
		ports.clock.now(),
	);
	const route = compileUrlRules(spec.profile);

	return stores.holding(async () => {
		for (const failure of failures) if (!stores.failed.find(failure)) stores.failed.put(failure);
		const places = [];
		for (const entry of recordsOf(data.pendingArchives)) {
			const place = failureOf(Object.entries(entry));
			const routed = place && route(place.url);
			if (!place || !routed || "reason" in routed) continue;
			const submittedAt = typeof entry.createdAt === "number" ? entry.createdAt : spec.startedAt;
			await stores.snapshots.setPending({
				provider: "archiveToday",
				page: routed.page,
				submittedAt,
				accepted: true,
			});
			places.push(place);
		}
		const targets = targetsOf(places);
		const run = targets.length > 0 ? { spec, targets } : undefined;
		return { settings, profiles, failed: failures.length, pending: places.length, run, remarks };
	});
}
