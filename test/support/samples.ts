export const A = "https://example.com/a";
export const B = "https://example.org/b";

/** Dates every capture with the moment at which the virtual clock starts. */
export const FIXED = { wayback: { captureTimestamp: "20260102030405" } };

export const waybackAddress = (url: string, timestamp = "20260102030405") =>
	`https://web.archive.org/web/${timestamp}/${url}`;

export function archiveLink(url: string, timestamp = "20260102030405") {
	const day = timestamp.replace(/(....)(..)(..).*/, "$1-$2-$3");
	return `[(Archived on ${day})](${waybackAddress(url, timestamp)})`;
}

/** A bare URL followed by its archive link. */
export const archived = (url: string, timestamp?: string) =>
	`${url} ${archiveLink(url, timestamp)}`;

export const pages = (count: number) =>
	Array.from({ length: count }, (_, index) => `https://site${index}.example.com/page`);

export const ARCHIVE_LINK = / \[\(Archived on [\d-]+\)\]\([^ )]+\)/g;

export const countArchiveLinks = (text: string) => text.match(ARCHIVE_LINK)?.length ?? 0;
