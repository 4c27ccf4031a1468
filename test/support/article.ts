import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Simulator } from "../simulator";

export const ARTICLE = "https://example.com/trees";

/** A green PNG of 160 by 80 pixels. */
const IMAGE = Buffer.from(
	"iVBORw0KGgoAAAANSUhEUgAAAKAAAABQAQMAAACkk+x3AAAAA1BMVEVKfDvo9uoSAAAAFklEQVR42mNgGAWjYBSMglEwCgYeAAAGkAAB8Q2GVgAAAABJRU5ErkJggg==",
	"base64",
);

/** Puts an article with a menu, a table and an image on the simulated web. */
export function serveArticle({ web }: Simulator, url = ARTICLE) {
	web.set(url, { body: readFileSync(resolve("test/support/article.html"), "utf8") });
	web.set(new URL("/images/roots.png", url).href, {
		body: new Uint8Array(IMAGE),
		contentType: "image/png",
	});
}
