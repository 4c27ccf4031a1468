import { fingerprintOf } from "../../copies/fingerprint";
import { textOfNote } from "../../copies/note-text";
import { RANK } from "../../network/call";
import { ServiceError } from "../../network/service-error";
import { livePage } from "../../pages/web-url";
import type { Profile } from "../../profiles/profile";
import type { PageContent } from "../../stores/page-contents";
import type { Engine } from "../../vault/engine";
import { copyFinder } from "../copies";
import { keptCopy, keptSnapshot, type KeptVersion } from "./kept-version";
import { VersionReader } from "./version-reader";

export type { PageContent };

/** How the link's page compared at the last check of content, from the store as it is loaded. */
export function contentOf(engine: Engine, url: string): PageContent | undefined {
	return engine.stores.content.ofLink(url);
}

/** The page's copy, else the snapshot that it was last compared with. */
async function keptFor(engine: Engine, profile: Profile, url: string): Promise<KeptVersion> {
	await engine.copies.load();
	await engine.stores.content.file.load();
	const copy = copyFinder(engine, profile)(url);
	const kept = copy
		? keptCopy(copy)
		: keptSnapshot(contentOf(engine, url)?.against ?? "", livePage(url));
	if (!kept) throw new ServiceError("none", "Nothing is kept of this page to compare it with.");
	return kept;
}

const readerFor = (engine: Engine, profile: Profile, signal: AbortSignal): VersionReader =>
	new VersionReader(engine, profile, { signal, rank: RANK.urgent, attempts: 2, isImpatient: true });

/**
 * The main text of the copy or snapshot and of the live page, with a blank line between paragraphs.
 * Rejects with a `ServiceError` that says why one of them cannot be had.
 */
export async function loadVersions(
	engine: Engine,
	profile: Profile,
	url: string,
	signal: AbortSignal,
): Promise<{ then: string; now: string }> {
	const kept = await keptFor(engine, profile, url);
	const reader = readerFor(engine, profile, signal);
	const now = textOfNote((await reader.live(url)).note);
	return { then: textOfNote(await reader.kept(kept)), now };
}

/** Later checks compare the page with today's version, until it gets another copy or archive link. */
export async function acceptCurrentVersion(
	engine: Engine,
	profile: Profile,
	url: string,
	signal: AbortSignal,
): Promise<void> {
	const { against, id, keptTime } = await keptFor(engine, profile, url);
	const { note } = await readerFor(engine, profile, signal).live(url);
	const fingerprint = fingerprintOf(textOfNote(note));
	const { content } = engine.stores;
	await engine.stores.holding(async () => {
		const at = engine.ports.clock.now();
		await content.fingerprints.load();
		content.fingerprints.set(livePage(url), { fingerprint, accepted: { at, over: id } });
		await content.fingerprints.flush();
		content.record(url, {
			state: "same",
			kept: 1,
			against,
			keptTime,
			checkedAt: at,
			acceptedAt: at,
		});
	});
}
