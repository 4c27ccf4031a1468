import { html, withRange, type Incoming, type Outcome, type Reply } from "../network/exchange";
import type { FailureName } from "../network/failures";
import { nextHop, withoutFragment } from "../network/redirects";
import { BOT_CHALLENGE, parkedPage, renderPage, type PageContent } from "./pages";

const CONDITIONS = {
	"unknown-host": () => ({ failure: "unknown-host" }),
	refused: () => ({ failure: "refused" }),
	reset: () => ({ failure: "reset" }),
	"tls-error": () => ({ failure: "tls-error" }),
	"wrong-certificate": () => ({ failure: "wrong-certificate" }),
	timeout: () => ({ failure: "hang" }),
	parked: (url) => renderPage(url, parkedPage(new URL(url).hostname)),
	"bot-challenge": (url) => renderPage(url, BOT_CHALLENGE),
} satisfies Record<string, (url: string) => Outcome>;

export type Condition = keyof typeof CONDITIONS;

export interface LivePage extends PageContent {
	/** Takes the place of the content. */
	condition?: Condition;
	delayMs?: number;
	/** The status for a HEAD request, such as 405, where it differs from that for a GET. */
	headStatus?: number;
	ignoresRange?: boolean;
	/** Sends no `Content-Length`, as most generated pages do. */
	isChunked?: boolean;
	/** The answer when the User-Agent does not start with `Mozilla`. */
	withoutBrowserAgent?: LivePage;
	/** The answer when no cookie is sent. */
	withoutCookie?: LivePage;
}

/** What an archive's crawler finds: every reply on the way, the final one last. */
export interface Visit {
	hops: { url: string; reply: Reply }[];
	outlinks: string[];
	failure?: FailureName;
}

/** Every site that is not an archive. A URL that was never set is an ordinary page. */
export class LiveWeb {
	private readonly pages = new Map<string, LivePage>();
	private readonly hosts = new Map<string, LivePage>();
	private readonly traffic = new Map<string, { openUntil: number[]; peak: number }>();

	/** Replaces what was set for this exact URL; `{}` makes it ordinary again. `<origin>/*` stands for any other URL there. */
	set(url: string, page: LivePage | Condition): void {
		this.pages.set(withoutFragment(url), typeof page === "string" ? { condition: page } : page);
	}

	/** Sets the defaults for all pages of a host and its subdomains. */
	setHost(host: string, page: LivePage | Condition): void {
		this.hosts.set(host, typeof page === "string" ? { condition: page } : page);
	}

	/** The most requests that were open at once to this host, or to any one host. */
	peakConcurrency(host?: string): number {
		if (host) return this.traffic.get(host)?.peak ?? 0;
		return [...this.traffic.values()].reduce((most, { peak }) => Math.max(most, peak), 0);
	}

	recordTraffic(host: string, start: number, end: number): void {
		const earlier = this.traffic.get(host);
		const openUntil = [...(earlier?.openUntil ?? []).filter((time) => time > start), end];
		this.traffic.set(host, { openUntil, peak: Math.max(earlier?.peak ?? 0, openUntil.length) });
	}

	handle(request: Incoming): Outcome {
		const page = variantFor(request, this.pageAt(request.url));
		const outcome = { ...load(request.url, page), delayMs: page.delayMs };
		if ("failure" in outcome) return outcome;
		if (page.isChunked) outcome.headers["transfer-encoding"] = "chunked";
		if (request.method === "HEAD" && page.headStatus) {
			return { ...html(page.headStatus, "Refused"), delayMs: page.delayMs };
		}
		return page.ignoresRange ? outcome : withRange(outcome, request);
	}

	visit(start: string, mostRedirects = 3): Visit {
		const hops: Visit["hops"] = [];
		for (let url = start; hops.length <= mostRedirects;) {
			const page = this.pageAt(url);
			const outcome = load(url, page);
			if ("failure" in outcome) return { hops, outlinks: [], failure: outcome.failure };
			hops.push({ url, reply: outcome });
			const next = nextHop({ method: "GET", url, headers: {} }, outcome);
			if (!next) return { hops, outlinks: page.outlinks ?? [] };
			url = next.url;
		}
		return { hops, outlinks: [], failure: "too-many-redirects" };
	}

	private pageAt(url: string): LivePage {
		const exact = this.pages.get(withoutFragment(url));
		const labels = new URL(url).hostname.split(".");
		const host = labels.map((_, index) => this.hosts.get(labels.slice(index).join(".")));
		return { ...host.find(Boolean), ...(exact ?? this.pages.get(`${new URL(url).origin}/*`)) };
	}
}

function variantFor({ headers }: Incoming, page: LivePage): LivePage {
	const isBrowser = headers["user-agent"]?.startsWith("Mozilla");
	return (
		(isBrowser ? undefined : page.withoutBrowserAgent) ??
		(headers.cookie ? undefined : page.withoutCookie) ??
		page
	);
}

function load(url: string, page: LivePage): Outcome {
	return page.condition ? CONDITIONS[page.condition](url) : renderPage(url, page);
}
