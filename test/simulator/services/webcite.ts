import { Archive, type Call, type CaptureContent, type World } from "../archives/archive";
import type { Capture } from "../archives/capture-store";
import { commonFaults, type CommonFault } from "../archives/common-faults";
import { escapeHtml, html, reply, type Incoming, type Reply } from "../network/exchange";
import { toIsoSeconds, toTime, type Moment } from "../time/timestamps";

const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

const toBase62 = (number: number): string =>
	number === 0 ? "" : toBase62(Math.floor(number / 62)) + DIGITS[number % 62];

/** Serves old captures by id. It takes no new ones and cannot find any by URL. */
export class WebCite extends Archive<CommonFault, "query"> {
	private readonly byId = new Map<string, Capture>();

	constructor(world: World) {
		super(world, ["webcitation.org", "www.webcitation.org"], commonFaults);
	}

	/** The id is the capture's time in Unix microseconds, in base 62. */
	override addCapture(url: string, time: Moment, content: CaptureContent = {}): Capture {
		const id = content.id ?? toBase62(toTime(time) * 1000);
		const capture = super.addCapture(url, time, { ...content, id });
		this.byId.set(id, capture);
		return capture;
	}

	protected recognise({
		address: { pathname, searchParams },
	}: Incoming): Call<"query"> | undefined {
		if (pathname === "/") return undefined;
		const capture = this.byId.get(searchParams.get("id") ?? pathname.slice(1));
		const present = searchParams.get("returnxml") === "true" ? asXml : asPage;
		return { route: "query", page: capture?.url, answer: () => present(capture) };
	}
}

function asPage(capture?: Capture): Reply {
	if (!capture) return html(404, "WebCite", "<p>No snapshot was found.</p>");
	return { status: 200, headers: capture.headers, body: capture.body };
}

function asXml(capture?: Capture): Reply {
	const fields = capture && {
		timestamp: toIsoSeconds(capture.time).replace("T", " ").slice(0, -1),
		original_url: capture.url,
		redirected_to_url: capture.headers.location ?? "",
		webcite_id: capture.id!,
		webcite_url: `http://www.webcitation.org/${capture.id}`,
	};
	const elements = Object.entries(fields ?? {}).map(
		([name, value]) => `<${name}>${escapeHtml(value)}</${name}>`,
	);
	const result = fields
		? `<resultset><result status="success">${elements.join("")}</result></resultset>`
		: "<error>No snapshot was found.</error>";
	return reply(200, "text/xml", `<?xml version="1.0"?>\n<queryresult>${result}</queryresult>\n`);
}
