import {
	Archive,
	type Call,
	type CaptureContent,
	pageInPath,
	type World,
} from "../archives/archive";
import type { Capture } from "../archives/capture-store";
import { COMMON_FAULTS } from "../archives/common-faults";
import { namesOf } from "../archives/faults";
import { isWebUrl } from "../archives/url-key";
import { html, type Incoming, json, type Reply } from "../network/exchange";
import { KEYS } from "../network/keys";
import { Random, type Range } from "../random";
import { DAY, type Moment, toHttpDate } from "../time/timestamps";
import {
	describeJob,
	describeLink,
	type Fields,
	matches,
	pageOf,
	type PermaLink,
	readFields,
	stateOf,
} from "./perma-links";
import { permaTimeGate, permaTimeMap } from "./perma-memento";

const REFUSALS = {
	quota: { error: ["You've reached your usage limit. Visit your usage plan page for more."] },
	unreachable: { url: ["Couldn't load URL."] },
	"network-error": { url: ["We encountered a network error. Please try again."] },
	"needs-attention": { error: ["Your account needs attention. See your usage plan page."] },
	"too-large": { url: ["Target page is too large (max size 100MB)."] },
};

const JOB_FAULTS = {
	"capture-fails": { fails: true },
	"never-finishes": { finishesAt: Infinity },
	"made-private": { isPrivate: true },
};

export const permaccFaults = namesOf({ ...COMMON_FAULTS, ...REFUSALS, ...JOB_FAULTS });

type Route = "create" | "own" | "public" | "job" | "timemap" | "timegate" | "snapshot";

const notFound = () => json({ detail: "Not found." }, 404);

const hasKey = ({ headers, address }: Incoming) =>
	headers.authorization === `ApiKey ${KEYS.perma}` ||
	address.searchParams.get("api_key") === KEYS.perma;

export class Permacc extends Archive<(typeof permaccFaults)[number], Route> {
	readonly settings = { quota: 10, captureDurationMs: [5000, 30_000] as Range, mostPerPage: 300 };
	/** Organizations' folders by number. Their links spend none of the personal quota. */
	readonly folders = new Map<number, { isPrivate?: boolean }>();
	linksSpent = 0;
	private readonly links = new Map<string, PermaLink>();
	private readonly random: Random;

	constructor(world: World) {
		super(world, ["api.perma.cc", "perma.cc"], permaccFaults);
		this.random = new Random(world.seed, "perma.cc");
	}

	/** Someone else's public link, unless it says otherwise. It spends none of the quota. */
	override addCapture(
		url: string,
		time: Moment,
		content: CaptureContent &
			Partial<Pick<PermaLink, "isOwn" | "isPrivate" | "fails" | "isUpload">> = {},
	): Capture {
		const half = () => this.random.text(4, "ABCDEFGHJKLMNPQRSTUVWXYZ23456789");
		const { id: guid = `${half()}-${half()}`, title = url } = content;
		const { isOwn = false, isPrivate = false, fails = false, isUpload = false } = content;
		const capture = super.addCapture(url, time, { ...content, id: guid });
		this.links.set(guid, {
			guid,
			capture,
			title,
			isOwn,
			isPrivate,
			fails,
			isUpload,
			finishesAt: capture.time,
		});
		return capture;
	}

	protected recognise(request: Incoming): Call<Route> | undefined {
		const { address, method } = request;
		if (address.hostname === "perma.cc") return this.recogniseSite(request);
		const [, kind, guid] =
			/^\/v1\/(archives|public\/archives|capture_jobs)\/?([\w-]*)\/?$/.exec(address.pathname) ?? [];
		if (!kind) return { route: "public", answer: notFound };
		const page = this.links.get(guid!)?.capture.url ?? address.searchParams.get("url") ?? undefined;
		if (kind === "public/archives")
			return { route: "public", page, answer: () => this.read("public", guid!, address) };

		const keyed = (answer: () => Reply) => () =>
			hasKey(request) ? answer() : json({ detail: "Invalid token." }, 401);
		if (kind === "archives" && method === "POST") {
			const fields = readFields(request);
			return { route: "create", page: fields.url, answer: keyed(() => this.create(fields)) };
		}
		const route = kind === "archives" ? "own" : "job";
		return { route, page, answer: keyed(() => this.read(route, guid!, address)) };
	}

	private recogniseSite(request: Incoming): Call<Route> | undefined {
		const [, format, tail] =
			/^\/(?:timemap\/(link|json|html)|timegate)\/(.+)$/.exec(request.path) ?? [];
		if (tail) {
			const page = pageInPath(tail);
			return format
				? { route: "timemap", page, answer: () => permaTimeMap(format, page, this.playable(page)) }
				: { route: "timegate", page, answer: () => permaTimeGate(request, this.playable(page)) };
		}
		if (!/^\/\w{4}-\w{4}$/.test(request.path)) return undefined;
		const link = this.links.get(request.path.slice(1));
		const answer = () =>
			link
				? html(200, link.title, "", { "memento-datetime": toHttpDate(link.capture.time) })
				: html(404, "Not Found");
		return { route: "snapshot", page: link?.capture.url, answer };
	}

	private create({ url = "", title, is_private, folder }: Fields): Reply {
		const refusal = this.faults.take(REFUSALS, url);
		if (refusal) return json(refusal, 400);
		const shared = folder === undefined ? undefined : this.folders.get(folder);
		if (folder !== undefined && !shared) return json({ folder: ["Folder not found."] }, 400);
		const isPrivate = shared?.isPrivate ?? is_private;
		if (!shared && this.linksSpent >= this.settings.quota) return json(REFUSALS.quota, 400);
		if (!url) return json({ url: ["URL cannot be empty."] }, 400);
		const visit = isWebUrl(url) ? this.world.web.visit(url) : undefined;
		if (!visit || visit.failure) return json(REFUSALS.unreachable, 400);

		this.linksSpent++;
		const now = this.world.clock.now();
		const { id } = this.addCapture(url, now, {
			...visit.hops.at(-1)!.reply,
			title,
			isPrivate,
			isOwn: true,
		});
		const link = this.links.get(id!)!;
		link.finishesAt = now + this.random.between(this.settings.captureDurationMs);
		const reply = json(describeLink(link, now, true), 201);
		Object.assign(link, this.faults.take(JOB_FAULTS, url));
		return reply;
	}

	private read(route: "own" | "public" | "job", guid: string, address: URL): Reply {
		const now = this.world.clock.now();
		const describe = (link: PermaLink) =>
			route === "job" ? describeJob(link, now) : describeLink(link, now, route === "own");
		const isShown = (link: PermaLink) =>
			link.capture.time <= now && (route === "public" ? !link.isPrivate : link.isOwn);
		if (guid) {
			const link = this.links.get(guid);
			return link && isShown(link) ? json(describe(link)) : notFound();
		}
		const links = [...this.links.values()]
			.filter((link) => isShown(link) && matches(link, address.searchParams))
			.filter((link) => route !== "job" || link.finishesAt > now)
			.sort((a, b) => a.capture.time - b.capture.time)
			.reverse();
		return json(pageOf(links.map(describe), address, this.settings.mostPerPage));
	}

	/** Memento lists a link only after the day in which it can still be changed. */
	private playable(url: string): Capture[] {
		const now = this.world.clock.now();
		return this.store.visible(url).filter(({ id, time }) => {
			const link = this.links.get(id!)!;
			return !link.isPrivate && stateOf(link, now).capture === "success" && time + DAY <= now;
		});
	}
}
