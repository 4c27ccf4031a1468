import { isCapture, mementoTime, textOf } from "../../network/replies";
import { ServiceError } from "../../network/service-error";
import { judgeReply, type Reply } from "../../pages/judge";
import { samePage } from "../../pages/same-page";
import type { HttpResponse } from "../../ports";
import { parseLinkFormat, withRelation } from "../link-format";
import type { Snapshot } from "../provider";
import { snapshotOf } from "./addresses";
import { captureFlaw } from "./refusals";

/** A capture as it was served, after any redirects. */
export interface Memento {
	snapshot: Snapshot;
	/** Its `finalUrl` is the address that was captured. Absent when only the index was asked. */
	reply?: Reply;
	/** Why it must not be linked. Without one, it shows the page. */
	flaw?: ServiceError;
	/** False when a stored redirect led to another page. */
	isOwn: boolean;
	/** The captures of this page on either side of it, when the reply names them. */
	previous?: number;
	next?: number;
	/** Set when the reply says that this page has no earlier capture. */
	isFirst: boolean;
}

/** `undefined` when the reply is one of the archive's own pages and not a capture. */
export function readMemento(page: string, reply: Reply): Memento | undefined {
	const time = mementoTime(reply);
	if (time === undefined) return undefined;
	const relations = parseLinkFormat(reply.headers.link ?? "");
	const original = withRelation(relations, "original")?.address ?? page;
	const isOwn = samePage(original, page);
	const asCaptured = { ...reply, finalUrl: original };
	return {
		reply: asCaptured,
		snapshot: snapshotOf(page, time, original),
		flaw: captureFlaw(judgeReply(page, asCaptured), reply.status),
		isOwn,
		previous: isOwn ? withRelation(relations, "prev")?.time : undefined,
		next: isOwn ? withRelation(relations, "next")?.time : undefined,
		isFirst: isOwn && withRelation(relations, "first")?.time === time,
	};
}

export function throwIfExcluded(response: HttpResponse): void {
	const fault = response.headers["x-archive-wayback-runtime-error"] ?? "";
	if (fault.includes("AccessControlException") || textOf(response).includes("has been excluded")) {
		throw new ServiceError("excluded", "This site is excluded from the Wayback Machine.");
	}
}

export function isHeadRefused(response: HttpResponse): boolean {
	return !isCapture(response) && (response.status === 405 || response.status === 501);
}
