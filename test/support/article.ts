import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Simulator } from "../simulator";

export const ARTICLE = "https://example.com/trees";

/** A PNG of one pixel. */
const IMAGE = Buffer.from(
	"iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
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
