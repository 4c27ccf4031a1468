// Hosts of videos and images that answer with status 200 for what they have removed.
import { titleIn } from "../../pages/body/html";
import { parseWebUrl } from "../../pages/web-url";
import { ask, type Look, type Visitor } from "./look";

const VIDEO =
	/^(?:youtu\.be\/|(?:www\.|m\.|music\.)?youtube(?:-nocookie)?\.com\/(?:watch\?(?:.*&)?v=|(?:shorts|embed|live|v)\/))(?!videoseries|live_stream)([\w-]{11})(?![\w-])/;
const NO_VIDEO_TITLE = /^(?:(?:- )?YouTube(?: Music)?)?$|unavailable/i;
const IMGUR_PLACEHOLDER = "https://i.imgur.com/removed.png";
const LARGEST_PLACEHOLDER = 1024;

/** The id of the YouTube video that an address shows. */
export function videoId(page: string): string | undefined {
	const url = parseWebUrl(page);
	return url && VIDEO.exec(url.hostname + url.pathname + url.search)?.[1];
}

/** The notice comes far into the page. A private video has no thumbnail either, but oEmbed answers 401 or 403 for it. */
async function isRemovedVideo(
	visitor: Visitor,
	id: string,
	{ html, cause }: Look,
): Promise<boolean> {
	if (cause === "page" && !NO_VIDEO_TITLE.test(titleIn(html) ?? "")) return false;
	const thumbnail = await ask(visitor, "HEAD", `https://i.ytimg.com/vi/${id}/default.jpg`);
	if (thumbnail?.status !== 404) return false;
	const video = encodeURIComponent(`https://www.youtube.com/watch?v=${id}`);
	const embed = await ask(
		visitor,
		"GET",
		`https://www.youtube.com/oembed?format=json&url=${video}`,
	);
	return embed?.status === 404 || embed?.status === 400;
}

/** For a host that hides the redirect to the placeholder: a tiny image is compared with it. */
async function isPlaceholder(visitor: Visitor, { page, reply }: Look): Promise<boolean> {
	const isTiny = Number(reply.headers["content-length"]) <= LARGEST_PLACEHOLDER;
	if (!isTiny || page === IMGUR_PLACEHOLDER || parseWebUrl(page)?.hostname !== "i.imgur.com")
		return false;
	if (reply.headers["content-type"] !== "image/png") return false;
	const placeholder = await ask(visitor, "HEAD", IMGUR_PLACEHOLDER);
	return ["content-type", "content-length", "etag"].every(
		(name) => placeholder?.headers[name] === reply.headers[name],
	);
}

/** Whether a reply that is no error stands for a video or an image that was removed. */
export async function isRemovedMedia(visitor: Visitor, seen: Look): Promise<boolean> {
	if (seen.cause !== "page" && seen.cause !== "consent") return false;
	const id = videoId(seen.page);
	return id === undefined ? isPlaceholder(visitor, seen) : isRemovedVideo(visitor, id, seen);
}
