import { countLinks } from "../../archiving/causes/causes";
import { recountFailures } from "../../archiving/failed/recount";
import { loadStoredRuns } from "../../archiving/run/resume";
import type { Profile } from "../../profiles/profile";
import type { Engine } from "../../vault/engine";
import { pendingSubmissions, type ServiceUse, serviceUse } from "../../vault/status";
import { type Overview, overviewOf } from "../overview";
import type { SurveyedLink } from "../survey";

/** What the `status` commands tell of a vault. All but `overview` is printed as JSON, so its keys must stay. */
export interface VaultStatus {
	overview: Overview;
	unfinished: { title: string; startedAt: string; notes: number; urls: number }[];
	pending: { provider: string; page: string; submittedAt: string }[];
	failed: number;
	services: ServiceUse[];
}

/** Call it after `engine.refresh()`. It asks no service. */
export async function vaultStatus(
	engine: Engine,
	profile: Profile,
	links: SurveyedLink[],
): Promise<VaultStatus> {
	const unfinished = (await loadStoredRuns(engine)).map(({ spec, targets }) => ({
		title: spec.title,
		startedAt: new Date(spec.startedAt).toISOString(),
		notes: targets.length,
		urls: targets.reduce((sum, { urls = [] }) => sum + urls.length, 0),
	}));
	const pending = pendingSubmissions(engine).map(({ provider, page, submittedAt }) => ({
		provider,
		page,
		submittedAt: new Date(submittedAt).toISOString(),
	}));
	const failed = countLinks(await recountFailures(engine, profile));
	const overview = overviewOf(engine, links);
	return { overview, unfinished, pending, failed, services: serviceUse(engine) };
}
