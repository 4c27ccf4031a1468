import { MINUTE, SECOND } from "../common/time";
import type { Call } from "../network/call";
import { Lane } from "../network/lane";
import { isCapture, mementoTime, textOf } from "../network/replies";
import { type Network, Service } from "../network/service";
import { ServiceError } from "../network/service-error";
import { parseArchiveAddress } from "../pages/archive-address";
import { toTimestamp } from "../pages/timestamp";
import type { HttpResponse } from "../ports";
import { contentOf } from "./content";
import { withQuery } from "./index-rows";
import { parseLinkFormat, type Relation } from "./link-format";
import type { Capturer, Progress, Provider, Snapshot } from "./provider";
import { pickSnapshot } from "./search";

const ORIGIN = "https://archive.ph";
const MOST_PAGES = 20;

export const ARCHIVE_TODAY_WARNING =
	"English Wikipedia stopped using archive.today and blacklisted it in February 2026: its CAPTCHA page " +
	"ran a script that made visitors' browsers flood someone else's site, and stored snapshots had been " +
	"altered. Its registrar was subpoenaed by the FBI in late 2025. Opening its pages in a browser is " +
	"what exposes you to such a script.";

function isCaptcha(response: HttpResponse): boolean {
	return /g-recaptcha|recaptcha\/|h-captcha|complete the security check/i.test(textOf(response));
}

/** archive.today has no official API. It gives no status, so a captured block page looks good. */
export function archiveToday(network: Network): Provider {
	const service = new Service("archiveToday", "archive.today", network);
	// It states no limit, but has slowed a client to a halt after about 50 quick requests.
	const lookUps = service.lane("look-up", 1, { requests: 12 });
	const submissions = service.lane("submit", 1, { requests: 1, per: 5 * SECOND });
	const polls = service.lane("poll", 1, { requests: 3, burst: true });
	const slots = new Lane(network.clock, 1);

	const readTimeMap = async (url: string, lane: Lane, call: Call): Promise<Relation[]> => {
		const response = await service.send(lane, { url, explains: isCaptcha }, call);
		if (response.status === 404) return [];
		const entries = response.status === 200 ? parseLinkFormat(textOf(response)) : [];
		const isTimeMap = entries.some(
			({ relations }) => relations.includes("original") || relations.includes("memento"),
		);
		if (!isTimeMap && !isCaptcha(response)) throw service.unexpected(response);
		if (!isTimeMap) {
			lookUps.rejectWaiting(captcha());
			throw captcha();
		}
		return entries;
	};

	const list = async (page: string, lane: Lane, call: Call): Promise<Snapshot[]> => {
		let entries: Relation[] = [];
		// A long TimeMap names its further pages. They are asked for at our own mirror.
		const paths = new Set([`/timemap/${page}`]);
		for (const path of paths) {
			const more = await readTimeMap(ORIGIN + path, lane, call);
			entries = entries.concat(more);
			for (const { address, relations } of more) {
				const isFurther =
					relations.includes("timemap") && parseArchiveAddress(address)?.archive === "archiveToday";
				if (isFurther && paths.size < MOST_PAGES)
					paths.add(address.replace(/^https?:\/\/[^/?]+\/?/i, "/"));
			}
		}
		return entries.flatMap(({ address, relations, time }) => {
			const named = parseArchiveAddress(address);
			if (!relations.includes("memento") || time === undefined) return [];
			if (named?.archive !== "archiveToday") return [];
			const secure = address.replace(/^http:/, "https:");
			return { provider: service.id, page, time, address: secure };
		});
	};

	const submit = async (page: string, call: Call): Promise<Progress> => {
		const url = withQuery(`${ORIGIN}/submit/`, { url: page, anyway: "1" });
		const response = await service.send(submissions, { url, explains: () => true }, call);
		const time = mementoTime(response);
		if (response.status === 200 && time !== undefined) {
			const address = `${ORIGIN}/${toTimestamp(time)}/${page}`;
			return { state: "served", snapshot: { provider: service.id, page, time, address } };
		}
		if (response.status === 429 || isCaptcha(response)) throw captcha();
		if (response.status !== 200) throw service.unexpected(response);
		if (!textOf(response).includes("<h1>Invalid URL")) return { state: "pending" };
		throw new ServiceError("refused", "archive.today does not accept this address.");
	};

	const capturer: Capturer = {
		optIn: true,
		slots,
		submissions: () => submissions,
		timing(profile) {
			const interval = profile.archiveTodayPollSeconds * SECOND;
			slots.setConcurrency(profile.archiveTodayMostPending);
			submissions.rate?.setLimit({ requests: 1, per: profile.archiveTodaySubmitSeconds * SECOND });
			polls.rate?.setLimit({ requests: profile.archiveTodayPollBatch, per: interval, burst: true });
			const longestWait = profile.archiveTodayWaitMinutes * MINUTE;
			return { longestWait, jobLifetime: Infinity, pollDelay: () => interval };
		},
		submit: ({ page, call }) => submit(page, call),
		newest: async (page, call) => pickSnapshot(await list(page, polls, call), {}),
	};

	return {
		service,
		find: async (page, search, call) => pickSnapshot(await list(page, lookUps, call), search),
		findLane: lookUps,
		list: async ({ url }, call) => ({ snapshots: await list(url, lookUps, call) }),
		// It keeps no original bytes, so this is its own rendering of the page.
		async download({ address }, _flag, call) {
			const response = await service.send(lookUps, { url: address, explains: isCaptcha }, call);
			if (!isCapture(response) && isCaptcha(response)) throw captcha();
			return contentOf(service, response);
		},
		capturer,
		manualAddress: (page) => withQuery(`${ORIGIN}/`, { url: page }),
	};
}

function captcha(): ServiceError {
	return new ServiceError(
		"halted",
		"archive.today asks for a CAPTCHA, so Everlink stopped asking it. You can save the page there in a browser.",
	);
}
