import { capitalised } from "../../common/wording";
import { type FailureKind, ServiceError } from "../../network/service-error";
import { decodeText } from "../../pages/body/charset";
import { fileTypeOf } from "../../pages/body/file-types";
import {
	MOST_REFRESHES,
	needsScripts,
	probableAddress,
	refreshTarget,
} from "../../pages/body/whole-html";
import { judgeReply } from "../../pages/judge";
import type { Verdict } from "../../pages/verdict";
import type { HttpResponse } from "../../ports";
import { type SizeLimits, TooLarge } from "./download";

/** Gives the whole reply for an address, from the live site or from an archive. */
export type Load = (url: string) => Promise<HttpResponse>;

export type WholePage =
	/** `url` is what its relative links start from. */
	| { kind: "html"; url: string; html: string }
	| { kind: "file"; url: string; bytes: Uint8Array; extension: string };

/** The types of files that cannot be text. Text under one of them is an error message. */
const BINARY_TYPE = /^(?:image\/(?!svg)|application\/(?:pdf|zip)|video\/)/i;

const FAILURES: Record<Exclude<Verdict["kind"], "page">, FailureKind> = {
	gone: "dead",
	wall: "refused",
	empty: "refused",
	cut: "refused",
	error: "refused",
};

/** Rejects a reply that is a wall, an error or anything else than the page. */
export function throwUnlessPage(page: string, reply: HttpResponse): void {
	const { kind, reason } = judgeReply(page, reply);
	if (kind === "page") return;
	const isPassing = kind === "error" && (reply.status >= 500 || reply.status === 408);
	throw new ServiceError(
		isPassing ? "transient" : FAILURES[kind],
		/^HTTP/.test(reason) ? `The site answers with ${reason}.` : `${capitalised(reason)}.`,
	);
}

async function htmlIn(reply: HttpResponse, url: string): Promise<string> {
	// Node's own decoder lacks some charsets and differs from browsers in others. In Obsidian, this is the browser's.
	const { TextDecoder: Decoder } = await import("@exodus/bytes/encoding-browser.js");
	return decodeText(reply, { url, Decoder });
}

/**
 * A page's whole HTML as text, or the file that it is, after any meta refresh. Rejects with a
 * `ServiceError` that says what came in the page's place.
 */
export async function fetchWholePage(
	page: string,
	load: Load,
	{ pageBytes }: SizeLimits,
): Promise<WholePage> {
	let asked = page;
	for (let refreshes = 0; refreshes <= MOST_REFRESHES; refreshes++) {
		const reply = await load(asked);
		const { headers, body, finalUrl = asked } = reply;
		const type = fileTypeOf(reply, finalUrl);
		// The judge goes by the header, so it is told what the bytes are.
		const declared = headers["content-type"] ?? "";
		const actual = type.kind === "html" ? `text/html; ${declared}` : "application/octet-stream";
		throwUnlessPage(page, { ...reply, finalUrl, headers: { ...headers, "content-type": actual } });
		if (type.kind === "text" && BINARY_TYPE.test(declared) && type.extension !== "svg.txt")
			throw new ServiceError("refused", "The site sends a message in place of the file.");
		if (type.kind !== "html")
			return { kind: "file", url: finalUrl, bytes: body, extension: type.extension };

		if (body.length > pageBytes) throw new TooLarge(pageBytes);
		const html = await htmlIn(reply, finalUrl);
		const url = reply.finalUrl ?? probableAddress(html, asked);
		const target = refreshTarget(html, url, headers.refresh);
		if (target === undefined) {
			if (needsScripts(html)) throw new ServiceError("refused", "It is empty without its scripts.");
			return { kind: "html", url, html };
		}
		asked = target;
	}
	throw new ServiceError("refused", "The site redirects in a circle.");
}
