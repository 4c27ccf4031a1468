import * as v from "valibot";
import { livePage } from "../pages/web-url";
import { RecordFile } from "./record-file";
import type { StoreContext } from "./store-context";

const Entry = v.object({
	state: v.picklist(["same", "changed", "replaced", "unknown"]),
	/** The share of the kept text that is still on the page, from 0 to 1. */
	kept: v.optional(v.number()),
	/** Why the state is unknown, as a sentence. */
	reason: v.optional(v.string()),
	/** The copy's path or the snapshot's address. Empty when nothing is kept. */
	against: v.string(),
	checkedAt: v.number(),
	/** When the page was first seen replaced. An unknown result leaves it in place. */
	replacedAt: v.optional(v.number()),
	/** When the copy or the snapshot was made. */
	keptTime: v.optional(v.number()),
	/** Set while the page is compared with a later version that the user accepted at this time. */
	acceptedAt: v.optional(v.number()),
});

const Fingerprinted = v.object({
	/** Empty for a snapshot that has no text to compare. */
	fingerprint: v.string(),
	/** For an accepted version: when it was accepted, and which copy or snapshot it stands in for. */
	accepted: v.optional(v.object({ at: v.number(), over: v.string() })),
});

export type PageContent = v.InferOutput<typeof Entry>;
export type StoredFingerprint = v.InferOutput<typeof Fingerprinted>;

/** How each page compared with what was kept of it, and the fingerprints that comparing needs. */
export class PageContents {
	readonly file: RecordFile<PageContent>;
	/**
	 * By a snapshot's address, or by the page for an accepted version. It is the larger file by far,
	 * so it is not loaded with the other stores: whoever compares loads and flushes it.
	 */
	readonly fingerprints: RecordFile<StoredFingerprint>;

	constructor(context: StoreContext) {
		this.file = new RecordFile({ name: "content", version: 1, schema: Entry }, context);
		this.fingerprints = new RecordFile(
			{ name: "fingerprints", version: 1, schema: Fingerprinted },
			context,
		);
	}

	/** `undefined` for a page that was never compared, or of which nothing is kept. */
	ofLink(url: string): PageContent | undefined {
		return this.file.count === 0 ? undefined : this.file.get(livePage(url));
	}

	/** Stores a result, and returns it with the time since when the page has been replaced. */
	record(url: string, result: Omit<PageContent, "replacedAt">): PageContent {
		const { state, against, checkedAt } = result;
		const earlier = this.ofLink(url)?.replacedAt;
		const replacedAt =
			state === "replaced" ? (earlier ?? checkedAt) : state === "unknown" ? earlier : undefined;
		const content = { ...result, ...(replacedAt !== undefined && { replacedAt }) };
		if (against === "") this.file.delete(livePage(url));
		else this.file.set(livePage(url), content);
		return content;
	}
}
