import type { Simulator } from "../../simulator";

const ORCHARD = "https://orchard.example.org";
const GARDENING = "https://gardening.example.com";
const BLOG = "https://hillside-blog.example.net";
const NURSERY = "https://nursery.example.com";
const FORUM = "https://forum.example.net";
const BAKING = "https://baking.example.org";
const REPAIR = "https://repair.example.com";

export const SHOWN_NOTE = "Garden/Apple trees.md";
export const PLANTING_GUIDE = `${ORCHARD}/planting-guide`;

const APPLE_TREES = `---
created: 2019-03-09
---

## Planting

Two bare-root trees go along the south wall this spring, three metres apart.

- [Choosing a rootstock](${ORCHARD}/rootstocks)
- [The planting guide](${PLANTING_GUIDE})
- [Pollination groups](${NURSERY}/pollination)

## Pruning

Cut back in winter, and never more than a quarter of the crown in one year.

- [Training an espalier](${BLOG}/espalier)
- [Canker and scab](${GARDENING}/canker-and-scab)

The soil readings are on [the home server](http://nas.local/soil).
`;

/** For each note: the day it was written, the site it links to, and the titles of the pages. */
const READING_LISTS = {
	"Garden/Compost": [
		"2017-04-22",
		GARDENING,
		"Hot composting, Leaf mould, Worm bins, Green manure, Mulching, Soil tests, Bokashi, Wood ash",
	],
	"Garden/Pond": [
		"2020-05-30",
		FORUM,
		"Pond liners, Blanket weed, Marginal plants, Newts, Winter care, Rainwater",
	],
	"Garden/Soft fruit": [
		"2018-02-11",
		ORCHARD,
		"Raspberries, Gooseberries, Blackcurrants, Netting, Cuttings, Sawfly, Blueberries",
	],
	"Garden/Vegetables": [
		"2021-01-17",
		GARDENING,
		"Crop rotation, Sowing calendar, Blight, Saving seed, Cold frames, Slugs, Garlic, Runner beans, Leeks",
	],
	"House/Sash windows": [
		"2016-10-02",
		REPAIR,
		"Sash cords, Linseed paint, Putty, Draught strips, Rotten sills",
	],
	"House/Shed roof": ["2022-08-14", BLOG, "Roofing felt, Green roofs, Gutters"],
	"Kitchen/Preserves": [
		"2019-09-21",
		BAKING,
		"Apple butter, Pectin, Chutney, Sterilising jars, Quince paste",
	],
	"Kitchen/Sourdough": [
		"2020-04-05",
		BAKING,
		"Starters, Hydration, Shaping, Rye, Cold proofing, Scoring",
	],
};

const linksTo = (site: string, titles: string) =>
	titles
		.split(", ")
		.map((title) => `- [${title}](${site}/${title.toLowerCase().replaceAll(" ", "-")})\n`)
		.join("");

export const NOTES: Record<string, string> = {
	[SHOWN_NOTE]: APPLE_TREES,
	...Object.fromEntries(
		Object.entries(READING_LISTS).map(([name, [day, site, titles]]) => [
			`${name}.md`,
			`---\ncreated: ${day}\n---\n\n${linksTo(site, titles)}`,
		]),
	),
	"Journal/2023-06-10.md": `Ordered [netting](${NURSERY}/netting), and [tracked the parcel](${NURSERY}/orders?token=4f9c2a7be1d04c68).\n`,
};

const GONE = [
	...["espalier", "roofing-felt", "green-roofs", "gutters"].map((page) => `${BLOG}/${page}`),
	`${FORUM}/newts`,
	`${REPAIR}/putty`,
];
const NEVER_ARCHIVED = [`${BLOG}/gutters`, `${NURSERY}/netting`];

/** Gives nearly every page a snapshot from the weeks before its note, and takes a few pages off the web. */
export function ageTheWeb({ web, wayback }: Simulator) {
	for (const text of Object.values(NOTES)) {
		const written = Date.parse(/created: (.*)/.exec(text)?.[1] ?? "2023-06-10");
		for (const [index, url] of (text.match(/https:[^)]+/g) ?? []).entries())
			if (!NEVER_ARCHIVED.includes(url))
				wayback.addCapture(url, new Date(written - (index * 11 + 4) * 86_400_000).toISOString());
	}
	for (const url of GONE) web.set(url, { status: 404 });
}

const STEADY = [
	"Plant bare-root trees between November and March, on a day when the ground is neither frozen nor waterlogged.",
	"Soak the roots in a bucket of water for two hours, and keep them covered until the moment of planting.",
	"Choose a place with six hours of sun in summer, away from hollows where late frost settles on the blossom.",
];
const CLOSING =
	"Water every week through the first summer, and keep a circle of one metre around the trunk free of grass.";

/** The planting guide as it was archived, and as it is now. */
export const GUIDE_THEN = [
	...STEADY,
	"Dig a round hole twice as deep as the roots, and keep the graft well above the soil when you fill it in.",
	"Mix a bucket of rotted manure and a handful of bone meal into the earth that goes back around the roots.",
	"Drive in a tall upright stake on the windward side, and leave it there for the first five years of growth.",
	CLOSING,
];
export const GUIDE_NOW = [
	...STEADY,
	"Dig a square hole no deeper than the roots, and keep the graft well above the soil when you fill it in.",
	"Our members can read the rest of this advice, with staking and feeding, in the printed handbook.",
	CLOSING,
];
