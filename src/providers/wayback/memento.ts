import { mementoTime, textOf } from "../../network/replies";
import { ServiceError } from "../../network/service-error";
import { landingOf } from "../../pages/landing";
import { samePage } from "../../pages/same-page";
import { softErrorOf } from "../../pages/soft-errors";
import type { HttpResponse } from "../../ports";
import { parseLinkFormat, withRelation } from "../link-format";
import type { Snapshot } from "../provider";
import { isGoodStatus, snapshotOf } from "./addresses";

/** A capture as it was served, after any redirects. */
export interface Memento {
	snapshot: Snapshot;
	status: number;
	/** It shows the page, and not an error, a redirect to elsewhere or a parked domain. */
	isGood: boolean;
	/** False when a stored redirect led to another page. */
	isOwn: boolean;
	/** The captures of this page on either side of it, when the reply names them. */
	previous?: number;
	next?: number;
	/** Set when the reply says that this page has no earlier capture. */
	isFirst: boolean;
}

/** `undefined` when the reply is one of the archive's own pages and not a capture. */
export function readMemento(page: string, response: HttpResponse): Memento | undefined {
	const { status, headers } = response;
	const time = mementoTime(response);
	if (time === undefined) return undefined;
	const relations = parseLinkFormat(headers.link ?? "");
	const original = withRelation(relations, "original")?.address ?? page;
	const isOwn = samePage(original, page);
	return {
		snapshot: snapshotOf(page, time, original),
		status,
		isGood: isGoodStatus(status) && !landingOf(page, original) && !softErrorOf(original, response),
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
