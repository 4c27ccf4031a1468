import { parseArchiveAddress } from "../../../pages/archive-address";
import { parseWebUrl } from "../../../pages/web-url";
import { pageFor } from "../../../urls/url-tools";
import { knownSnapshotFinder, loadKnownSnapshots } from "../../../vault/known-snapshots";
import { type Context, runSpecFor } from "../../context";
import { confirm } from "../../dialogs/dialog";
import { browseSnapshots } from "../../dialogs/snapshot-browser";
import type { PointedLink } from "../editor-scopes";
import { findCopy, openCopy } from "./copies";

export async function browseLink(context: Context, { url, scopeOf }: PointedLink): Promise<void> {
	const scope = await scopeOf();
	return browseSnapshots(context, url, "refusal" in scope ? scope : scope.targets[0]);
}

/** Opens the link's archive link, or else a known snapshot, or else its copy. The archives are asked only if the user agrees. */
export async function openArchived(context: Context, link: PointedLink): Promise<void> {
	const { engine, settings } = context;
	const { url, archiveLink = parseArchiveAddress(url) && url } = link;
	if (archiveLink === undefined) await loadKnownSnapshots(engine);
	const address = archiveLink ?? knownSnapshotFinder(engine, settings.profile)(url)[0]?.address;
	if (address !== undefined && parseWebUrl(address)) return void window.open(address);
	const copy = await findCopy(context, url);
	if (copy) return openCopy(context, copy);
	// This refuses a private URL, so no look-up is offered for one.
	const page = pageFor(url, runSpecFor(context, { title: "Open archived version" }).profile);
	const isWanted = await confirm(context, {
		title: "No snapshot is known yet",
		action: "Look it up",
		paragraphs: [`A look-up sends ${page} to the archives. It captures nothing.`],
	});
	if (isWanted) await browseLink(context, link);
}
