import { nearest, type Capture } from "../archives/capture-store";
import { mementoLink, timeMap } from "../archives/memento";
import { html, json, redirect, text, type Incoming, type Reply } from "../network/exchange";
import { toIsoSeconds } from "../time/timestamps";

const ORIGIN = "https://perma.cc";

const addressOf = ({ id }: Capture) => `${ORIGIN}/${id}`;

export function permaTimeMap(format: string, url: string, captures: Capture[]): Reply {
	if (captures.length === 0) return text("404 page not found\n", 404);
	const formats: Record<string, () => Reply> = {
		link: () =>
			timeMap(
				[
					`<${url}>; rel=original`,
					`<${ORIGIN}/timegate/${url}>; rel=timegate`,
					`<${ORIGIN}/timemap/link/${url}>; rel=self; type=application/link-format`,
					...captures.map((capture) => mementoLink(addressOf(capture), "memento", capture)),
				],
				",\n",
			),
		json: () => {
			const list = captures.map((each) => ({
				uri: addressOf(each),
				datetime: toIsoSeconds(each.time),
			}));
			return json({ original_uri: url, mementos: { list } });
		},
		html: () =>
			html(200, url, captures.map((each) => `<a href="${addressOf(each)}"></a>`).join("")),
	};
	const reply = formats[format]!();
	return { ...reply, headers: { ...reply.headers, "x-memento-count": String(captures.length) } };
}

export function permaTimeGate({ headers }: Incoming, captures: Capture[]): Reply {
	const asked = headers["accept-datetime"];
	if (asked && Number.isNaN(Date.parse(asked))) return text("Invalid Accept-Datetime.", 400);
	const capture = asked ? nearest(captures, Date.parse(asked)) : captures.at(-1);
	if (!capture) return text("404 page not found\n", 404);
	return redirect(addressOf(capture), 302, { vary: "accept-datetime" });
}
