import type { Element } from "hast";
import {
	attribute,
	childElements,
	classesOf,
	element,
	findAll,
	findFirst,
	findTag,
	rewrite,
	text,
} from "../tree";

/** Where pages keep an image's real address until a script loads it, best first. */
const LAZY_SOURCES = ["data-src", "data-lazy-src", "data-original", "data-lazy", "data-url"];
const SOURCE_SETS = ["data-srcset", "data-lazy-srcset", "srcset"];

/** An image of this many pixels across fills a note on a sharp screen. */
const WIDE_ENOUGH = 1200;

/** The address that the page's relative links start from. */
export function baseOf(root: Element, url: string): string {
	const base = findFirst(root, (node) => node.tagName === "base" && !!attribute(node, "href"));
	const address = base && absolute(attribute(base, "href"), url);
	return address?.startsWith("http") ? address : url;
}

/** Makes links absolute, and gives each image one absolute `src`. Tracking pixels and repeats are dropped. */
export function resolveAddresses(content: Element, base: string): void {
	rewrite(content, (node) => (isEmoji(node) ? [text(attribute(node, "alt"))] : undefined));
	const seen = new Set<string>();
	const inTables = new Set(
		findAll(content, ({ tagName }) => tagName === "td").flatMap((cell) =>
			findAll(cell, ({ tagName }) => tagName === "img"),
		),
	);
	for (const parent of [content, ...findAll(content, (node) => node.children.length > 0)]) {
		if (parent.tagName === "picture") adoptSource(parent);
		parent.children = parent.children.filter((node) => {
			if (node.type !== "element" || node.tagName !== "img") return true;
			const address = absolute(sourceOf(node), base);
			if (!address || isPixel(node)) return false;
			// Galleries and lazy loaders repeat an image. In a table or a sentence, a repeat is a symbol.
			if (seen.has(address) && !inTables.has(node) && parent.tagName !== "p") return false;
			seen.add(address);
			node.properties = { src: address, alt: attribute(node, "alt") };
			return true;
		});
	}
	rewrite(content, (node) => {
		if (node.tagName === "a") node.properties.href = absolute(attribute(node, "href"), base);
		if (node.tagName === "video" || node.tagName === "audio") {
			const source = attribute(node, "src") || attribute(findTag(node, "source") ?? node, "src");
			const href = absolute(source, base);
			if (!href) return [];
			return [element("a", { href }, [text(node.tagName === "video" ? "Video" : "Audio")])];
		}
		return undefined;
	});
}

function absolute(address: string, base: string): string | undefined {
	if (!address.trim()) return undefined;
	try {
		return new URL(address, base).href;
	} catch {
		return undefined;
	}
}

function isEmoji(node: Element): boolean {
	return (
		node.tagName === "img" &&
		classesOf(node).some((name) => /^(emoji|wp-smiley|smilie)$/.test(name))
	);
}

function isPixel(image: Element): boolean {
	const isTiny = (name: string): boolean => /^[01](px)?$/.test(attribute(image, name));
	return (
		isTiny("width") && isTiny("height") && !LAZY_SOURCES.some((name) => attribute(image, name))
	);
}

/** Gives a `<picture>`'s image the addresses of its first `<source>`, if it has none of its own. */
function adoptSource(picture: Element): void {
	const [source, image] = ["source", "img"].map((name) =>
		childElements(picture).find((node) => node.tagName === name),
	);
	if (!source || !image || isReal(sourceOf(image))) return;
	image.properties.srcset = SOURCE_SETS.map((name) => attribute(source, name)).find(isReal);
}

function isReal(address: string): boolean {
	return address !== "" && !address.startsWith("data:");
}

function sourceOf(image: Element): string {
	const sources = [
		...SOURCE_SETS.map((name) => bestOf(attribute(image, name))),
		...LAZY_SOURCES.map((name) => attribute(image, name)),
	];
	return sources.find(isReal) ?? attribute(image, "src");
}

/** The smallest candidate of a `srcset` that is wide enough, or else the largest. An address may hold commas. */
function bestOf(sourceSet: string): string {
	const candidates = Array.from(
		sourceSet.matchAll(/([^\s,]\S*)(?:\s+([\d.]+)([wx]))?/g),
		([, address = "", size = "1", unit]) => ({
			address: address.endsWith(",") ? address.slice(0, -1) : address,
			width: Number(size) * (unit === "w" ? 1 : WIDE_ENOUGH / 2),
		}),
	)
		.filter(({ address }) => isReal(address))
		.sort((one, other) => one.width - other.width);
	return (candidates.find(({ width }) => width >= WIDE_ENOUGH) ?? candidates.at(-1))?.address ?? "";
}
