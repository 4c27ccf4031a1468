import { html, redirect, type Reply } from "../network/exchange";
import { endOfPeriod, toHttpDate } from "../time/timestamps";
import { nearest, type Capture } from "./capture-store";
import { mementoLinks, timeMap } from "./memento";

const notArchived = () =>
	html(404, "Not in Archive", "<p>The page was not found in this archive.</p>");

/** Replay at `<base>/<digits><flag>/<url>`, for archives whose details are not known. */
export function plainReplay(base: string, captures: Capture[], digits: string, flag = ""): Reply {
	const capture = nearest(captures, endOfPeriod(digits));
	if (!capture) return notArchived();
	const { timestamp, url, time, status, body } = capture;
	if (timestamp !== digits) return redirect(`${base}/${timestamp}${flag}/${url}`);
	const headers: Reply["headers"] = { ...capture.headers, "memento-datetime": toHttpDate(time) };
	if (headers.location) headers.location = `${base}/${timestamp}${flag}/${headers.location}`;
	return { status, headers, body };
}

export function plainTimeMap(base: string, captures: Capture[], url: string): Reply {
	if (captures.length === 0) return notArchived();
	const mementos = mementoLinks(
		captures,
		(capture) => `${base}/${capture.timestamp}/${capture.url}`,
	);
	return timeMap([`<${url}>; rel="original"`, ...mementos]);
}
