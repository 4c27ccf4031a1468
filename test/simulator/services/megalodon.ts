import { Archive, pageInPath, type Call, type World } from "../archives/archive";
import type { Capture } from "../archives/capture-store";
import { COMMON_FAULTS } from "../archives/common-faults";
import { namesOf } from "../archives/faults";
import { withScheme } from "../archives/url-key";
import { escapeHtml, html, type Incoming, type Reply } from "../network/exchange";
import { HOUR, toTimestamp } from "../time/timestamps";

const TITLE = "ウェブ魚拓";

const LIST_FAULTS = {
	/** As on old captures. */
	"links-without-scheme": (link: string) => link.replace(/(-\d\d\/)https?:\/\//, "$1"),
};

const SNAPSHOT_FAULTS = { "missing-with-status-200": 200 };

export const megalodonFaults = namesOf({ ...COMMON_FAULTS, ...LIST_FAULTS, ...SNAPSHOT_FAULTS });

type Route = "list" | "snapshot" | "save";

/** `2026-0102-1204-05`, in Japan's time. */
const stampOf = ({ time }: Capture) =>
	toTimestamp(time + 9 * HOUR).replace(/^(\d{4})(\d{4})(\d{4})/, "$1-$2-$3-");

const withPort = (url: string) => url.replace(/^(https:\/\/[^/:?]+)(?=[/?]|$)/, "$1:443");

const addressOf = (capture: Capture) =>
	`https://megalodon.jp/${stampOf(capture)}/${withPort(capture.url)}`;

/** Web Gyotaku. Saving needs a person, so captures come only from `addCapture`. */
export class Megalodon extends Archive<(typeof megalodonFaults)[number], Route> {
	constructor(world: World) {
		super(world, ["megalodon.jp", "gyo.tc"], megalodonFaults);
	}

	protected recognise({ path, address }: Incoming): Call<Route> | undefined {
		const [, bare, stamp, tail] = /^(\/ref)?\/(\d{4}-\d{4}-\d{4}-\d\d)\/(.+)$/.exec(path) ?? [];
		if (stamp && tail) {
			const page = withScheme(tail);
			return { route: "snapshot", page, answer: () => this.snapshot(page, stamp, Boolean(bare)) };
		}
		if (address.pathname === "/pc/main") {
			return { route: "save", answer: () => html(200, TITLE, '<div class="human-check"></div>') };
		}
		const isAlias = address.hostname === "gyo.tc" && path.startsWith("/http");
		const queried = address.pathname === "/" ? address.searchParams.get("url") : null;
		const page = isAlias ? pageInPath(path.slice(1)) : queried;
		return page ? { route: "list", page, answer: () => this.list(page) } : undefined;
	}

	private list(url: string): Reply {
		const exact = (other: string) => URL.parse(other)?.href === URL.parse(url)?.href;
		const captures = this.store.visible(url).filter((capture) => exact(capture.url));
		const damage = this.faults.take(LIST_FAULTS, url) ?? String;
		// The real order is unknown, so the newest is put in the middle, neither first nor last.
		captures.splice(captures.length >> 1, 0, ...captures.splice(-1));
		const items = captures.map((capture, index) => {
			const link = escapeHtml(damage(addressOf(capture)));
			return `<li><a id="fish${index}" href="${link}">${stampOf(capture)}</a></li>`;
		});
		const section = items.length > 0 ? `<h2>取得済みの魚拓</h2><ul>${items.join("\n")}</ul>` : "";
		return html(200, TITLE, `<div id="bgcontain"><p>${escapeHtml(url)}</p>${section}</div>`);
	}

	private snapshot(url: string, stamp: string, isBare: boolean): Reply {
		const faultStatus = this.faults.take(SNAPSHOT_FAULTS, url);
		const capture = this.store.visible(url).find((other) => stampOf(other) === stamp);
		if (!capture || faultStatus)
			return html(faultStatus ?? 404, TITLE, "<p>魚拓が見つかりません</p>");
		if (isBare) return { status: 200, headers: capture.headers, body: capture.body };
		return html(
			200,
			TITLE,
			`<iframe src="/ref/${stamp}/${escapeHtml(withPort(capture.url))}"></iframe>`,
		);
	}
}
