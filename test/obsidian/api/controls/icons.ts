const CIRCLE = "M12 2a10 10 0 1 0 0 20a10 10 0 1 0 0-20";

/** Sketches on Lucide's 24 by 24 grid. The first pattern that fits the name is drawn. */
const SKETCHES: [RegExp, string][] = [
	[/archive/, "M2 3h20v5H2zM4 8v13h16V8M10 12h4"],
	[/alert|warning/, "M12 3L2 21h20zM12 10v4M12 17.5v.1"],
	[/check/, "M4 12l5 5L20 6"],
	[/chevron-left|arrow-left/, "M15 6l-6 6l6 6"],
	[/chevron-right|arrow-right/, "M9 6l6 6l-6 6"],
	[/chevron-down|arrow-down/, "M6 9l6 6l6-6"],
	[/chevron-up|arrow-up/, "M6 15l6-6l6 6"],
	[/(^|-)x($|-)|cross|ban/, "M6 6l12 12M18 6L6 18"],
	[/plus/, "M12 5v14M5 12h14"],
	[/pause/, "M6 4h4v16H6zM14 4h4v16h-4z"],
	[/skip/, "M5 4l10 8l-10 8zM19 5v14"],
	[/play/, "M6 3l14 9l-14 9z"],
	[/trash/, "M3 6h18M5 6v15h14V6M9 6V3h6v3"],
	[/search/, "M11 3a8 8 0 1 0 0 16a8 8 0 1 0 0-16M17 17l4 4"],
	[/refresh|rotate|undo|loader/, "M3 12a9 9 0 1 0 3-6.7L3 8M3 3v5h5"],
	[/clock|history|timer|hourglass/, `${CIRCLE}M12 6v6l4 2`],
	[/external/, "M15 3h6v6M21 3L10 14M18 13v8H3V6h8"],
	[/unlink|link.*off/, "M9 17H7A5 5 0 0 1 7 7M15 7h2a5 5 0 0 1 4 8M3 3l18 18"],
	[/link/, "M9 17H7A5 5 0 0 1 7 7h2M15 7h2a5 5 0 0 1 0 10h-2M8 12h8"],
	[/download|save|import/, "M12 3v12M7 10l5 5l5-5M3 15v6h18v-6"],
	[/copy|files/, "M8 8h13v13H8zM4 16H3V3h13v1"],
	[/pencil|edit/, "M3 21l1-5L17 3l4 4L8 20z"],
	[/more|ellipsis/, "M5 11v2M12 11v2M19 11v2"],
	[/settings|sliders/, "M3 7h18M3 17h18M9 4v6M15 14v6"],
	[/panel|sidebar/, "M3 3h18v18H3zM9 3v18"],
	[/terminal/, "M4 17l6-6l-6-6M12 19h8"],
	[/book/, "M2 4h8l2 2l2-2h8v15h-8l-2 2l-2-2H2zM12 6v15"],
	[/folder/, "M2 4h7l2 3h11v13H2z"],
	[/file/, "M5 2h9l5 5v15H5zM14 2v5h5"],
	[/shield/, "M12 2l8 3v8c0 5-4 7-8 9c-4-2-8-4-8-9V5z"],
	[/info|help/, `${CIRCLE}M12 11v5M12 8v.1`],
];

export function getIcon(name: string) {
	const icon = createSvg("svg", {
		cls: ["svg-icon", `lucide-${name.replace(/^lucide-/, "")}`],
		attr: { viewBox: "0 0 24 24", "aria-hidden": true },
	});
	const sketch = SKETCHES.find(([pattern]) => pattern.test(name))?.[1];
	icon.createSvg("path", { attr: { d: sketch ?? CIRCLE } });
	return icon;
}

export function setIcon(parent: HTMLElement, name: string) {
	parent.replaceChildren(getIcon(name));
}

export function setTooltip(element: HTMLElement, tooltip: string) {
	element.setAttr("aria-label", tooltip || null);
}
