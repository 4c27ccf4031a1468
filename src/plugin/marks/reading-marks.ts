import { COPY_LABEL } from "../../notes/copy-link";
import { parseArchiveAddress } from "../../pages/archive-address";
import { samePage } from "../../pages/same-page";
import { toolLabelTest } from "../../profiles/label";
import type { Context } from "../context";
import type { KnownLinks } from "./copied-links";
import { archiveIcon, copyMark, deadMark, isDead, recordedMark } from "./mark-elements";

const urlOf = (link: Element | undefined): string => link?.getAttribute("href") ?? "";

/** A link to the copy in the note itself makes the mark needless. */
const isLinkToCopy = (element: Element | null): boolean =>
	element?.tagName === "A" &&
	!urlOf(element).startsWith("http") &&
	element.textContent === COPY_LABEL;

/** Marks up one rendered section of reading view. */
export function markSection(
	context: Context,
	section: HTMLElement,
	{ recorded, copied }: KnownLinks,
): void {
	const { markDeadLinks, compactArchiveLinks } = context.settings.current;
	if (!markDeadLinks && !compactArchiveLinks && !recorded && !copied) return;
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
		const hasCopy = copied?.has(url) ?? false;
		if (hasCopy && !isLinkToCopy(link.nextElementSibling)) link.after(copyMark(context, url));
		const snapshot = hasArchiveLink ? urlOf(next) : onRecord?.address;
		if (onRecord) link.after(recordedMark(onRecord));
		if (markDeadLinks && isDead(context, url))
			link.after(deadMark(context, url, { snapshot, hasCopy }));
		if (compactArchiveLinks && isOurs(link)) link.replaceWith(archiveIcon(link.textContent, url));
	}
}
