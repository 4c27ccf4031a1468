import { pageInPath } from "../archives/archive";
import { mediaType, nearest, type Capture } from "../archives/capture-store";
import { mementoLink, mementoLinks, selfLink, timeMap } from "../archives/memento";
import { urlKey } from "../archives/url-key";
import { html, redirect, withRange, type Incoming, type Reply } from "../network/exchange";
import { endOfPeriod, toHttpDate } from "../time/timestamps";
import { CDX_REFUSALS } from "./cdx";
import { ORIGIN, replayUrl, type Context } from "./context";

export interface ReplayAddress {
	url: string;
	digits: string;
	flag: string;
}

/** `/web/20260102030405id_/https://example.com/a`; the flag and the timestamp are optional. */
export function readReplayPath(path: string): ReplayAddress {
	const [, digits = "", flag = "", tail] = /^\/web\/(?:(\d{0,14})([a-z]{2}_|\*)?\/)?(.*)$/.exec(
		path,
	)!;
	return { url: pageInPath(tail!), digits, flag };
}

const notice = (status: number, message: string) =>
	html(status, "Wayback Machine", `<p>${message}</p>`);

export const REPLAY_FAULTS = {
	"replay-excluded": () => notice(200, "This URL has been excluded from the Wayback Machine."),
	"replay-not-archived": () => notice(404, "The Wayback Machine has not archived that URL."),
};

const addressOf = ({ timestamp, url }: Capture) => replayUrl(timestamp, url);

/** A redirect from `http` to `https` is filed under its own target, and would loop. */
const redirectsToItself = ({ headers, key }: Capture) =>
	headers.location !== undefined && urlKey(headers.location) === key;

export function replay(
	context: Context,
	request: Incoming,
	{ url, digits, flag }: ReplayAddress,
): Reply {
	const fault = context.faults.take(REPLAY_FAULTS, url);
	if (fault) return fault();
	if (flag === "*") return notice(200, "Calendar of captures");
	if (context.isExcluded(url)) return REPLAY_FAULTS["replay-excluded"]();

	const captures = context.store.visible(url).filter((capture) => !redirectsToItself(capture));
	const asked = digits ? endOfPeriod(digits) : Date.parse(request.headers["accept-datetime"] ?? "");
	const capture = Number.isNaN(asked) ? captures.at(-1) : nearest(captures, asked);
	if (!capture) return REPLAY_FAULTS["replay-not-archived"]();
	if (capture.timestamp !== digits) {
		const reason = { "x-archive-redirect-reason": `found capture at ${capture.timestamp}` };
		return redirect(replayUrl(capture.timestamp, capture.url, flag), 302, reason);
	}

	const { location } = capture.headers;
	const original = Object.entries(capture.headers).filter(([name]) => name !== "content-type");
	const headers = {
		...Object.fromEntries(original.map(([name, value]) => [`x-archive-orig-${name}`, value])),
		...(capture.truncated && { warning: '299 wayback content truncated by "length"' }),
		"content-type": capture.headers["content-type"]!,
		"memento-datetime": toHttpDate(capture.time),
		link: linkHeader(capture, captures),
		...(location && { location: replayUrl(digits, location, flag) }),
	};
	const stored = {
		status: capture.status,
		headers,
		body: flag ? capture.body : withToolbar(capture),
	};
	const { range } = context.settings;
	const served = flag === "id_" && range !== "ignored" ? withRange(stored, request) : stored;
	if (served.status !== 206 || range !== "bare") return served;
	const kept = Object.entries(served.headers).filter(([name]) => name.startsWith("content-"));
	return { ...served, headers: Object.fromEntries(kept) };
}

function withToolbar(capture: Capture): Reply["body"] {
	if (typeof capture.body !== "string" || mediaType(capture) !== "text/html") return capture.body;
	const toolbar = '<!-- BEGIN WAYBACK TOOLBAR INSERT --><div id="wm-ipp-base"></div>';
	return capture.body.replace("<body>", `<body>${toolbar}<!-- END WAYBACK TOOLBAR INSERT -->`);
}

function linkHeader(capture: Capture, captures: Capture[]): string {
	const index = captures.indexOf(capture);
	const neighbours = Object.entries({
		"first memento": captures[0],
		"prev memento": captures[index - 1],
		memento: capture,
		"next memento": captures[index + 1],
		"last memento": captures.at(-1),
	});
	return [
		`<${capture.url}>; rel="original"`,
		`<${ORIGIN}/web/timemap/link/${capture.url}>; rel="timemap"; type="application/link-format"`,
		`<${ORIGIN}/web/${capture.url}>; rel="timegate"`,
		...neighbours.flatMap(([name, other]) =>
			other ? mementoLink(addressOf(other), name, other) : [],
		),
	].join(", ");
}

/** `GET /web/timemap/link/<url>` */
export function listMementos({ store, isExcluded }: Context, url: string): Reply {
	if (isExcluded(url)) return CDX_REFUSALS["cdx-excluded"]();
	const captures = store.visible(url);
	if (captures.length === 0) return REPLAY_FAULTS["replay-not-archived"]();
	return timeMap([
		`<${url}>; rel="original"`,
		selfLink(`${ORIGIN}/web/timemap/link/${url}`, captures),
		`<${ORIGIN}/web/${url}>; rel="timegate"`,
		...mementoLinks(captures, addressOf),
	]);
}
