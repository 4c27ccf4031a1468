import { toTimestamp } from "../../pages/timestamp";
import { parseWebUrl } from "../../pages/web-url";
import type { Snapshot } from "../provider";

export const ORIGIN = "https://web.archive.org";
export const KEYS_PAGE = "https://archive.org/account/s3.php";

/** Flags: `id_` gives the original bytes, `im_` an image. */
export function replayAddress(time: number, url: string, flag = ""): string {
	return `${ORIGIN}/web/${toTimestamp(time)}${flag}/${url}`;
}

/** `original` is the archive's spelling of what it captured, which may lie behind a redirect. */
export function snapshotOf(page: string, time: number, original: string): Snapshot {
	const [url = page] = parseWebUrl(original)?.href.split("#", 1) ?? [];
	return { provider: "wayback", page, time, address: replayAddress(time, url) };
}

export function withFlag({ address }: Snapshot, flag: string): string {
	return address.replace(/\/web\/\d{14}/, `$&${flag}`);
}

/** The address that was captured, which may lie behind a redirect from the page. */
export function originalOf({ address }: Snapshot): string {
	return address.replace(/^.*?\/web\/\d{14}\//, "");
}
