import { obsidianLayout } from "../obsidian/api/workspace/canvas-layout";

const BOX = { x: 0, y: 0, width: 250, height: 60 };

export const textCard = (id: string, text: unknown) => ({ id, type: "text", text, ...BOX });
export const linkCard = (id: string, url: unknown) => ({ id, type: "link", url, ...BOX });

/** A canvas as Obsidian saves it. */
export const canvas = (...nodes: unknown[]) => obsidianLayout({ nodes });

/** The text or the URL of each card, by its id. */
export const cardsOf = (source: string) =>
	Object.fromEntries(JSON.parse(source).nodes.map(({ id, text, url }) => [id, text ?? url]));

/** As PHP and Python write JSON: indented, with `\/` for a slash and `\u00e9` for `é`. */
export const escapedLayout = (data: unknown) =>
	JSON.stringify(data, null, 2)
		.replaceAll("/", "\\/")
		.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
