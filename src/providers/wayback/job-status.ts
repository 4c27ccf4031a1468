import * as v from "valibot";
import { isRecord, parseJson } from "../../common/json";
import { sleep, unlessAborted } from "../../common/time";
import type { Call } from "../../network/call";
import { retryAfter } from "../../network/replies";
import type { Service } from "../../network/service";
import type { Account } from "./account";

/** One job's status as the service wrote it, and how long it asked us to wait before the next. */
export interface JobStatus {
	reply: unknown;
	delay?: number;
}

interface Round {
	jobs: Set<string>;
	askers: number;
	stop: AbortController;
	statuses: Promise<Map<string, JobStatus>>;
}

const GATHERING = 20;

/** Asks about all the jobs that are due at one moment in a single request. */
export class JobStatuses {
	private round: Round | undefined;
	private canBatch = true;

	constructor(
		private readonly service: Service,
		private readonly account: Account,
	) {}

	async of(job: string, call: Call): Promise<JobStatus> {
		const shared = this.canBatch ? await this.join(job, call) : undefined;
		if (shared) return shared;
		const path = `/save/status/${encodeURIComponent(job)}`;
		return this.request(path, undefined, call);
	}

	private async join(job: string, call: Call): Promise<JobStatus | undefined> {
		const round = (this.round ??= this.gather(call));
		round.jobs.add(job);
		round.askers++;
		const statuses = await unlessAborted(call.signal, round.statuses).finally(() => {
			if (--round.askers > 0) return;
			if (this.round === round) this.round = undefined;
			round.stop.abort();
		});
		return statuses.get(job);
	}

	private gather(call: Call): Round {
		const jobs = new Set<string>();
		const stop = new AbortController();
		const statuses = sleep(this.service.network.clock, GATHERING, stop.signal).then(() => {
			this.round = undefined;
			return this.askAbout([...jobs], { ...call, signal: stop.signal });
		});
		statuses.catch(() => undefined);
		return { jobs, askers: 0, stop, statuses };
	}

	/** The reply's shape is not documented. Clients have seen a list, a map by id, and a lone status. */
	private async askAbout(jobs: string[], call: Call): Promise<Map<string, JobStatus>> {
		const statuses = new Map<string, JobStatus>();
		if (jobs.length < 2) return statuses;
		const body = new URLSearchParams({ job_ids: jobs.join(",") }).toString();
		const { reply, delay } = await this.request("/save/status", body, call);
		const entries = typeof reply === "object" && reply !== null ? Object.entries(reply) : [];
		for (const [key, entry] of [...entries, ["", reply] as const]) {
			const job = isRecord(entry) && typeof entry.job_id === "string" ? entry.job_id : key;
			if (isRecord(entry) && jobs.includes(job)) statuses.set(job, { reply: entry, delay });
		}
		if (statuses.size === 0) this.canBatch = false;
		return statuses;
	}

	private async request(path: string, body: string | undefined, call: Call): Promise<JobStatus> {
		const { account, service } = this;
		const response = await account.send(account.statusLane, path, { body }, call);
		const reply = parseJson(v.unknown(), account.textOf(response));
		// A batch that is not understood is no outage: its jobs are then asked one by one.
		const isMisread = body !== undefined && response.status >= 400 && response.status < 500;
		if (!isMisread && (response.status !== 200 || reply === undefined))
			throw service.unexpected(response);
		return { reply, delay: retryAfter(response, service.network.clock.now()) };
	}
}
