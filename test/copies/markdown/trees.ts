import { extractContent } from "../../../src/copies/extract/extract-content";
import { limitsFor } from "../../../src/copies/limits";
import { renderCopy } from "../../../src/copies/markdown/render-copy";

export const PROPERTIES = {
	source: "https://a.example/",
	title: "",
	saved: "2026-01-02T03:04:05Z",
};
export const IMAGES = new Map([["https://a.example/a.png", "../images/a (1).png"]]);

export const treeOf = async (html) =>
	(await extractContent(html, PROPERTIES.source, limitsFor({}))).content;
export const element = (tagName, children, properties = {}) => ({
	type: "element",
	tagName,
	properties,
	children,
});
export const text = (value) => ({ type: "text", value });

export function noteOf(children, properties = {}) {
	const content = element("div", children);
	return renderCopy({ properties: { ...PROPERTIES, ...properties }, content, images: IMAGES });
}

export const bodyOf = (note) => note.slice(note.indexOf("\n---\n") + 6).trimEnd();
