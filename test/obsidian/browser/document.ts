import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import type { Page } from "playwright-core";

/** Answered by the route below, never by a server. HTTPS makes the page a secure context. */
const ADDRESS = "https://obsidian.test/";
const STYLESHEETS = ["variables", "controls", "settings", "overlays", "workspace"];

const beside = (name: string) => fileURLToPath(new URL(name, import.meta.url));

/** Loads the stand-in into the page. Returns a growing list of the other requests, all refused. */
export async function loadDocument(page: Page, theme: string, pluginStyles: string) {
	const refused: string[] = [];
	const body = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Stand-in</title>
		<link rel="icon" href="data:,"><body class="theme-${theme}">`;
	await page.context().route("**/*", (route) => {
		const url = route.request().url();
		if (url === ADDRESS) return route.fulfill({ contentType: "text/html", body });
		refused.push(url);
		return route.abort();
	});
	await page.goto(ADDRESS);

	const styles = STYLESHEETS.map((name) => readFileSync(beside(`styles/${name}.css`), "utf8"));
	await page.addStyleTag({ content: [...styles, pluginStyles].join("\n") });
	const script = await build({ entryPoints: [beside("in-page.ts")], bundle: true, write: false });
	await page.addScriptTag({ content: script.outputFiles[0]!.text });
	return refused;
}
