import type { HttpResponse } from "../../ports";
import { byteText, decodeText } from "./charset";
import { parseWebUrl } from "../web-url";

/** The images that cannot act, by their first bytes. SVG is not among them, since it can hold scripts. */
const IMAGES: Record<string, RegExp> = {
	png: /^\x89PNG\r\n[^]{6}IHDR/,
	jpg: /^\xff\xd8\xff/,
	gif: /^GIF8[79]a/,
	webp: /^RIFF[^]{4}WEBPVP8/,
	avif: /^[^]{4}ftyp(?:[^]{4}){0,8}?avi[fs]/,
	bmp: /^BM[^]{4}\0{4}[^]{5}\0{3}/,
};

/** Other files by their first bytes. Of several extensions, the address may choose; the first is the default. */
const FILES: [RegExp, ...string[]][] = [
	[/^[^<]{0,1024}%PDF-\d/, "pdf"],
	[/^PK[^ -~]{2}/, "zip", "epub", "docx", "xlsx", "pptx", "odt", "ods", "odp"],
	[/^\xd0\xcf[^]\xe0/, "bin", "doc", "xls", "ppt"],
	[/^[^ -~]\x8b/, "gz", "tgz"],
	[/^\xfd7zXZ/, "xz"],
	[/^BZh\d1AY/, "bz2"],
	[/^7z\xbc\xaf/, "7z"],
	[/^Rar![^ -~]/, "rar"],
	[/^[^]{257}ustar(?:\0| {2}\0)/, "tar"],
	[/^(?:II\*\0|MM\0\*)/, "tiff"],
	[/^AT&TFORM/, "djvu"],
	[/^%!PS/, "ps"],
	[/^(?:ID3[^ -~]|\xff[\xf2\xf3\xfa\xfb])/, "mp3"],
	[/^\0[^]{3}ftyp/, "mp4", "m4a", "m4v", "mov", "heic"],
	[/^[^ -~]E\xdf\xa3/, "webm", "mkv"],
	[/^OggS\0/, "ogg", "ogv", "opus"],
	[/^fLaC/, "flac"],
	[/^RIFF[^]{4}WAVE/, "wav"],
];

/** Every other text gets `txt`, so that no program renders or runs it. */
const TEXT_EXTENSIONS = ["txt", "json", "csv"];
const PROLOGUE = /^(?:\s|<\?xml[^<>]*>|<!--[^]*?-->)*/;
const HTML_START = /^<(?:!doctype html|html|head|body|title|meta|script|h1|div|p|table)[\s>]/i;
const SVG_START = /^<(?:!doctype svg|svg)[\s>]/i;
const SNIFFED_BYTES = 2048;

export type FileType =
	| { kind: "html" }
	/** The extension is one under which the file cannot act. */
	| { kind: "image" | "binary" | "text"; extension: string };

/** The extension of an image, if the bytes are one. */
export function imageExtension(bytes: Uint8Array): string | undefined {
	const start = byteText(bytes.subarray(0, 64));
	return Object.entries(IMAGES).find(([, signature]) => signature.test(start))?.[0];
}

/** What a body is. Its bytes decide, and the header only where they leave it open. */
export function fileTypeOf(
	{ headers, body }: Pick<HttpResponse, "headers" | "body">,
	url: string,
): FileType {
	const image = imageExtension(body);
	if (image) return { kind: "image", extension: image };
	const start = body.subarray(0, SNIFFED_BYTES);
	const named = /\.(\w+)$/.exec(parseWebUrl(url)?.pathname ?? "")?.[1]?.toLowerCase();
	const choose = (extensions: string[]): string =>
		extensions.find((each) => each === named) ?? extensions[0] ?? "bin";
	const signature = byteText(start);
	const [, ...extensions] = FILES.find(([pattern]) => pattern.test(signature)) ?? [];
	if (extensions.length > 0) return { kind: "binary", extension: choose(extensions) };

	const type = headers["content-type"] ?? "";
	const text = decodeText({ headers, body: start }).replace(PROLOGUE, "");
	if (SVG_START.test(text)) return { kind: "text", extension: "svg.txt" };
	// Code hosts serve the source of HTML and Markdown files as plain text, and mean it.
	const isSource =
		/^text\/(?:x-)?markdown/i.test(type) ||
		(/^text\/plain/i.test(type) && ("x-content-type-options" in headers || named === "md"));
	if (HTML_START.test(text) && !isSource) return { kind: "html" };
	const controls = text.replace(/[\t\n\f\r]|\P{Cc}/gu, "").length;
	if (controls > text.length / 20) return { kind: "binary", extension: "bin" };
	return /html/i.test(type) || (type === "" && /^<(?!rss|feed)/.test(text))
		? { kind: "html" }
		: { kind: "text", extension: choose(TEXT_EXTENSIONS) };
}
