import {
	Archive,
	pageInPath,
	type Call,
	type CaptureContent,
	type World,
} from "../archives/archive";
import { nearest, type Capture } from "../archives/capture-store";
import { COMMON_FAULTS } from "../archives/common-faults";
import { namesOf } from "../archives/faults";
import { mementoLinks, selfLink, timeMap } from "../archives/memento";
import { isWebUrl } from "../archives/url-key";
import { html, redirect, text, type Incoming, type Reply } from "../network/exchange";
import { Random, type Range } from "../random";
import { endOfPeriod, HOUR, type Moment } from "../time/timestamps";
import * as pages from "./archive-today-pages";

const MIRRORS = ["today", "ph", "is", "li", "md", "vn", "fo"].map((ending) => `archive.${ending}`);
const ID_LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

/** Links come back with this origin, whichever mirror was asked. */
const LINK_ORIGIN = "http://archive.md";

const BLOCKS = { captcha: pages.captchaPage };

const SUBMIT_FAULTS = {
	"invalid-url": { isRefused: true },
	/** The `/wip/` page never turns into a snapshot. */
	stall: { stalls: true },
} as Record<"invalid-url" | "stall", { isRefused?: boolean; stalls?: boolean }>;

export const archiveTodayFaults = namesOf({ ...COMMON_FAULTS, ...BLOCKS, ...SUBMIT_FAULTS });

type Route = "home" | "timemap" | "newest" | "submit" | "wip" | "snapshot" | "list";

export class ArchiveToday extends Archive<(typeof archiveTodayFaults)[number], Route> {
	readonly settings = {
		captureDurationMs: [30_000, 120_000] as Range,
		/** Without `anyway=1`, a submission leads to a snapshot that is younger than this. */
		reuseWithinMs: HOUR,
	};
	readonly submissions: { time: number; url: string }[] = [];
	private readonly byId = new Map<string, Capture>();
	private readonly random: Random;

	constructor(world: World) {
		super(world, MIRRORS, archiveTodayFaults);
		this.random = new Random(world.seed, "archive.today");
	}

	override addCapture(url: string, time: Moment, content: CaptureContent = {}): Capture {
		const id = content.id ?? this.random.text(5, ID_LETTERS);
		const capture = super.addCapture(url, time, { ...content, id });
		this.byId.set(id, capture);
		return capture;
	}

	override handle(request: Incoming) {
		if (request.address.hostname !== "archive.today") return super.handle(request);
		return redirect(`https://archive.ph${request.path}`, 307);
	}

	protected recognise(request: Incoming): Call<Route> {
		const call = this.callFor(request);
		const block = () => this.faults.take(BLOCKS, call.page, call.route)?.();
		return { ...call, answer: () => block() ?? call.answer() };
	}

	private callFor({ path, address, body, headers }: Incoming): Call<Route> {
		const { origin } = address;
		const [, first = "", rest = ""] = /^\/([^/?]*)\/?(.*)$/.exec(path)!;
		const page = pageInPath(rest);
		if (first === "") return { route: "home", answer: pages.homePage };
		if (first === "submit") {
			const form = body ? new URLSearchParams(body) : address.searchParams;
			const url = form.get("url") ?? "";
			return { route: "submit", page: url, answer: () => this.submit(origin, url, form) };
		}
		if (first === "timemap") return { route: "timemap", page, answer: () => this.timeMap(page) };
		if (first === "newest" || first === "timegate") {
			const time = Date.parse(headers["accept-datetime"] ?? "") || this.world.clock.now();
			return { route: "newest", page, answer: () => this.snapshotNear(origin, page, time) };
		}
		if (/^(\d{14}|\d{4}\.\d\d\.\d\d-\d{6})$/.test(first)) {
			const time = endOfPeriod(first.replace(/\D/g, ""));
			return { route: "snapshot", page, answer: () => this.snapshotNear(origin, page, time, true) };
		}
		if (first === "o")
			return { route: "snapshot", answer: () => redirect(pageInPath(rest.slice(6))) };
		if (first === "wip" || /^\w{5}$/.test(first)) {
			const route = first === "wip" ? "wip" : "snapshot";
			const capture = this.byId.get(route === "wip" ? rest : first);
			return { route, page: capture?.url, answer: () => this.shortLink(origin, route, capture) };
		}
		const listed = pageInPath(path.slice(1));
		return {
			route: "list",
			page: listed,
			answer: () => pages.listPage(origin, this.store.visible(listed)),
		};
	}

	private timeMap(url: string): Reply {
		const captures = this.store.visible(url);
		if (captures.length === 0)
			return text(
				"TimeMap does not exists. The archive has no Mementos for the requested URI\n",
				404,
			);
		return timeMap([
			`<${url}>; rel="original"`,
			`<${LINK_ORIGIN}/timegate/${url}>; rel="timegate"`,
			...mementoLinks(captures, (capture) => `${LINK_ORIGIN}/${capture.timestamp}/${capture.url}`),
			selfLink(`${LINK_ORIGIN}/timemap/${url}`, captures),
		]);
	}

	private snapshotNear(origin: string, url: string, time: number, servesExact = false): Reply {
		const capture = nearest(this.store.visible(url), time);
		if (!capture) return pages.listPage(origin, [], 404);
		if (servesExact && capture.time === time) return pages.snapshotPage(origin, capture);
		return redirect(`${origin}/${capture.timestamp}/${capture.url}`);
	}

	private shortLink(origin: string, route: Route, capture?: Capture): Reply {
		if (!capture) return html(404, "Not Found");
		const isDone = capture.visibleAt <= this.world.clock.now();
		if (route === "wip") {
			return isDone ? redirect(`${origin}/${capture.id}`) : pages.waitingPage(origin, capture, 5);
		}
		return isDone ? pages.snapshotPage(origin, capture) : redirect(`${origin}/wip/${capture.id}`);
	}

	private submit(origin: string, url: string, form: URLSearchParams): Reply {
		const now = this.world.clock.now();
		this.submissions.push({ time: now, url });
		const fault = this.faults.take(SUBMIT_FAULTS, url) ?? {};
		if (fault.isRefused || !isWebUrl(url)) return html(200, "Error", "<h1>Invalid URL</h1>");

		const newest = this.store.visible(url).at(-1);
		if (newest && now - newest.time < this.settings.reuseWithinMs && form.get("anyway") !== "1") {
			return redirect(`${origin}/${newest.id}`);
		}
		// Whatever the page answers is stored, an error or a block page too.
		const content = this.world.web.visit(url).hops.at(-1)?.reply;
		const duration = this.random.between(this.settings.captureDurationMs);
		const doneAt = fault.stalls || !content ? Infinity : now + duration;
		const id = this.random.text(5, ID_LETTERS);
		const details = { id, storedAt: doneAt, visibleAt: doneAt };
		const capture = this.store.add(url, now + duration, content ?? text(""), details);
		this.byId.set(id, capture);
		return pages.waitingPage(origin, capture, 0);
	}
}
