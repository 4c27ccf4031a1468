// Checks the links of Markdown pages, for the tests in a checkout and for an installed package.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import MarkdownIt from "markdown-it";

const markdown = new MarkdownIt({ html: true });
const tokensIn = (file) => markdown.parse(readFileSync(file, "utf8"), {});

/** The addresses of a token's links and pictures, in Markdown or in HTML. */
function addressesIn(token) {
	if (token.type.startsWith("html_"))
		return [...token.content.matchAll(/\b(?:href|src)=["']([^"']*)/g)].map(([, url]) => url);
	const own = token.attrGet("href") ?? token.attrGet("src") ?? [];
	return [own, ...(token.children ?? []).flatMap(addressesIn)].flat();
}

/** The anchors that GitHub gives a page's headings. A repeated one gets `-1`, `-2` and so on. */
function anchorsIn(file) {
	const slugs = tokensIn(file)
		.filter((_, index, tokens) => tokens[index - 1]?.type === "heading_open")
		.map(({ children }) => children.map(({ content }) => content).join(""))
		.map((title) => title.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, ""))
		.map((words) => words.replaceAll(" ", "-"));
	return slugs.map((slug, index) => {
		const repeats = slugs.slice(0, index).filter((earlier) => earlier === slug).length;
		return repeats === 0 ? slug : `${slug}-${repeats}`;
	});
}

function leadsSomewhere(root, page, address) {
	const [path, anchor] = address.split("#").map(decodeURIComponent);
	const target = path ? resolve(dirname(page), path) : page;
	if (relative(root, target).split(sep)[0] === ".." || !existsSync(target)) return false;
	return !anchor || (target.endsWith(".md") && anchorsIn(target).includes(anchor));
}

/** The README and the pages in `docs`, as paths from `root`. */
export function manualPages(root) {
	const pages = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
	return ["README.md", ...pages.map((name) => `docs/${name}`)];
}

/** Each relative link, anchor and picture of the manual that leads to nothing inside `root`. */
export function brokenLinks(root) {
	return manualPages(root).flatMap((page) =>
		tokensIn(join(root, page))
			.flatMap(addressesIn)
			.filter((address) => !/^[a-z][a-z\d+.-]*:/i.test(address))
			.filter((address) => !leadsSomewhere(root, resolve(root, page), address))
			.map((address) => `${page}: ${address}`),
	);
}
