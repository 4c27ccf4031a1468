import { parseArchiveAddress } from "../../pages/archive-address";
import { samePage } from "../../pages/same-page";
import { toolLabelTest } from "../../profiles/label";
import type { Context } from "../context";
import { archiveIcon, deadMark, isDead, recordedMark } from "./mark-elements";
import type { RecordedLinks } from "./recorded-links";

const urlOf = (link: Element | undefined): string => link?.getAttribute("href") ?? "";

/** Marks up one rendered section of reading view. */
export function markSection(
	context: Context,
	section: HTMLElement,
	recorded: RecordedLinks | undefined,
): void {
	const { markDeadLinks, compactArchiveLinks } = context.settings.current;
	if (!markDeadLinks && !compactArchiveLinks && !recorded) return;
	const isToolLabel = toolLabelTest(context.settings.profile);
	const isOurs = (link: Element): boolean => {
		const address = parseArchiveAddress(urlOf(link));
		return address !== undefined && isToolLabel(link.textContent, address.time);
	};
	const links = [...section.querySelectorAll("a[href^='http']")];
	for (const [index, link] of links.entries()) {
		const url = urlOf(link);
		const next = links[index + 1];
		const hasArchiveLink =
			next &&
			next === link.nextElementSibling &&
			(isOurs(next) || samePage(parseArchiveAddress(urlOf(next))?.page ?? "", url));
		const onRecord = hasArchiveLink ? undefined : recorded?.find(url);
		if (onRecord) link.after(recordedMark(onRecord));
		if (markDeadLinks && isDead(context, url))
			link.after(deadMark(context, url, hasArchiveLink ? urlOf(next) : onRecord?.address));
		if (compactArchiveLinks && isOurs(link)) link.replaceWith(archiveIcon(link.textContent, url));
	}
}
