import type { HttpResponse } from "../../ports";
import { guessCharset } from "./guess-charset";

export interface DecodeOptions {
	/** The page's address, whose country is a hint when no charset is declared. */
	url?: string;
	/** Takes the place of the host's `TextDecoder`. */
	Decoder?: typeof TextDecoder;
}

/** Browsers obey a `<meta>` that comes late in a long head, too. */
const META_BYTES = 64 * 1024;
const USER_DEFINED = "x-user-defined";
const BYTE_ORDER_MARKS = {
	"utf-8": "\xef\xbb\xbf",
	"utf-16le": "\xff\xfe",
	"utf-16be": "\xfe\xff",
};

/** One character for each byte, with the byte's own value, for matching signatures and ASCII markup. */
export function byteText(bytes: Uint8Array): string {
	let text = "";
	for (let at = 0; at < bytes.length; at += 4096)
		text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + 4096)) as string;
	return text;
}

const labelIn = (text: string): string | undefined =>
	/charset\s{0,9}=\s{0,9}["']?\s{0,9}([\w:.-]+)/i.exec(text)?.[1];

/** The labels in `<meta charset>`, `<meta http-equiv>` and `<?xml encoding?>`, in order of rank. */
function labelsInMarkup(start: string): (string | undefined)[] {
	const markup = start.replace(/<!--[^]*?(?:-->|$)|<script\b[^]*?(?:<\/script|$)/gi, " ");
	const labels = (markup.match(/<meta[\s/][^<>]*/gi) ?? [])
		.filter(
			(tag) => /http-equiv/i.test(tag) || /charset/i.test(tag.replace(/"[^"]*"|'[^']*'/g, "")),
		)
		.map(labelIn);
	return [...labels, /^<\?xml[^<>]{1,99}encoding=["']([\w:.-]+)/.exec(start)?.[1]];
}

/** The standard name of the first label that browsers know. */
function firstKnown(
	labels: (string | undefined)[],
	Decoder: typeof TextDecoder,
): string | undefined {
	for (const label of labels) {
		if (label?.toLowerCase() === USER_DEFINED) return USER_DEFINED;
		try {
			if (label) return new Decoder(label).encoding;
		} catch {
			// Browsers pass over a label that they do not know.
		}
	}
	return undefined;
}

function declaredCharset(
	{ headers, body }: Pick<HttpResponse, "headers" | "body">,
	Decoder: typeof TextDecoder,
): string | undefined {
	const firstBytes = byteText(body.subarray(0, 3));
	const marked = Object.entries(BYTE_ORDER_MARKS).find(([, mark]) => firstBytes.startsWith(mark));
	const outside = firstKnown([marked?.[0], labelIn(headers["content-type"] ?? "")], Decoder);
	if (outside) return outside;
	const inside = firstKnown(labelsInMarkup(byteText(body.subarray(0, META_BYTES))), Decoder);
	// Markup that could be read as ASCII is not UTF-16, whatever it says. HTML sets both of these rules.
	if (inside?.startsWith("utf-16")) return "utf-8";
	return inside === USER_DEFINED ? "windows-1252" : inside;
}

/** A body as text: by its byte-order mark, else the header, else its markup, else by a guess. */
export function decodeText(
	reply: Pick<HttpResponse, "headers" | "body">,
	{ url, Decoder = TextDecoder }: DecodeOptions = {},
): string {
	// `stream` forgives a character that a cut has split. Without it, Node 20 misreads Windows-1252.
	const decode = (charset: string, bytes: Uint8Array): string =>
		new Decoder(charset).decode(bytes, { stream: true });
	const charset = declaredCharset(reply, Decoder) ?? guessCharset(reply.body, decode, url);
	if (charset !== USER_DEFINED) return decode(charset, reply.body);
	return byteText(reply.body).replace(/[\x80-\xff]/g, (byte) =>
		String.fromCharCode(0xf700 + byte.charCodeAt(0)),
	);
}
