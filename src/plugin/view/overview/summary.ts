import { count, figure, isoDay } from "../../../common/wording";
import {
	domainOf,
	type DriftState,
	type LinkHealth,
	type LinkStatus,
	type Overview,
} from "../../../health/overview";
import {
	DRIFT_NAMES,
	HEALTH_NAMES,
	namesOf,
	PROTECTION_NAMES,
	REPAIR_NAMES,
} from "../../../health/overview-words";
import type { Tone } from "../rows";

/** One of the lists that the overview's figures open. */
export interface LinkList {
	name: string;
	includes(status: LinkStatus): boolean;
}

type OnOpen = (list: LinkList) => void;

const WITH_COPY: LinkList = { name: "With a copy", includes: ({ copy }) => copy !== undefined };
const SHOWN_SITES = 6;
const HEALTH_TONES: Record<LinkHealth, Tone> = {
	working: "good",
	broken: "bad",
	unknown: "warning",
	unchecked: "neutral",
};

export const DRIFT_TONES: Record<DriftState, Tone> = { changed: "warning", replaced: "bad" };

function addEntry(
	parent: HTMLElement,
	list: LinkList,
	amount: string,
	onOpen: OnOpen,
): HTMLElement {
	const button = parent.createEl("button", {
		cls: "everlink-entry",
		attr: { "aria-label": `${list.name}: ${amount}` },
	});
	button.createSpan({ cls: "everlink-entry-name", text: list.name });
	button.createSpan({ cls: "everlink-muted", text: amount });
	button.addEventListener("click", () => onOpen(list));
	return button;
}

function addSection(parent: HTMLElement, title: string, note?: string): HTMLElement {
	const section = parent.createDiv();
	const heading = section.createDiv("everlink-section-heading");
	heading.createSpan({ cls: "everlink-card-title", text: title });
	if (note) heading.createSpan({ cls: "everlink-muted", text: note });
	return section;
}

function drawProtection(parent: HTMLElement, { counts, copied }: Overview, onOpen: OnOpen): void {
	const section = addSection(parent, "Protection");
	const bar = section.createDiv({ cls: "everlink-bar", attr: { "aria-hidden": "true" } });
	for (const [key, name] of namesOf(PROTECTION_NAMES)) {
		const tone = key === "protected" ? "is-good" : "is-neutral";
		if (counts[key] > 0)
			bar.createDiv(tone).setCssProps({ "--everlink-share": String(counts[key]) });
		const list: LinkList = { name, includes: ({ protection }) => protection === key };
		addEntry(section, list, figure(counts[key]), onOpen).addClasses(["has-dot", tone]);
		if (key === "protected" && copied > 0)
			addEntry(section, WITH_COPY, figure(copied), onOpen).addClass("is-nested");
	}
}

function drawRepairs(section: HTMLElement, { broken }: Overview, onOpen: OnOpen): void {
	for (const [key, name] of namesOf(REPAIR_NAMES)) {
		if (broken[key] === 0) continue;
		const list: LinkList = { name, includes: ({ repair }) => repair === key };
		addEntry(section, list, figure(broken[key]), onOpen).addClass("is-nested");
	}
}

function drawHealth(parent: HTMLElement, overview: Overview, onOpen: OnOpen): void {
	const { health, checkedAt } = overview;
	if (checkedAt === undefined) return void addSection(parent, "Health", HEALTH_NAMES.unchecked);
	const section = addSection(parent, "Health", `Last checked ${isoDay(checkedAt)}`);
	for (const [key, name] of namesOf(HEALTH_NAMES)) {
		if (health[key] === 0) continue;
		const list: LinkList = { name, includes: (status) => status.health === key };
		const entry = addEntry(section, list, figure(health[key]), onOpen);
		entry.addClasses(["has-dot", `is-${HEALTH_TONES[key]}`]);
		if (key === "broken") drawRepairs(section, overview, onOpen);
	}
}

function drawDrift(parent: HTMLElement, { drifted }: Overview, onOpen: OnOpen): void {
	if (drifted.changed + drifted.replaced === 0) return;
	const section = addSection(parent, "Content", "Compared with what was kept");
	for (const [key, name] of namesOf(DRIFT_NAMES)) {
		if (drifted[key] === 0) continue;
		const list: LinkList = { name, includes: ({ drift }) => drift?.state === key };
		const entry = addEntry(section, list, figure(drifted[key]), onOpen);
		entry.addClasses(["has-dot", `is-${DRIFT_TONES[key]}`]);
	}
}

function drawSites(parent: HTMLElement, { sites }: Overview, onOpen: OnOpen): void {
	if (sites.length === 0) return;
	const section = addSection(parent, "Sites most at risk", "Unprotected links");
	for (const { domain, unprotected, broken } of sites.slice(0, SHOWN_SITES)) {
		const list: LinkList = {
			name: domain,
			includes: ({ link, protection }) => protection === "unprotected" && domainOf(link) === domain,
		};
		const amount =
			broken > 0
				? `${figure(broken)} of ${figure(unprotected)} broken`
				: count(unprotected, "link");
		addEntry(section, list, amount, onOpen);
	}
}

/** Returns what draws the figures. It leaves them alone while they are the same, so that they keep the focus. */
export function summaryDrawer(parent: HTMLElement, onOpen: OnOpen): (overview: Overview) => void {
	let drawn: string | undefined;
	return (overview) => {
		const { counts, copied, health, broken, drifted, checkedAt, sites } = overview;
		const look = JSON.stringify([
			counts,
			copied,
			health,
			broken,
			drifted,
			checkedAt,
			sites.slice(0, SHOWN_SITES),
		]);
		if (look === drawn) return;
		drawn = look;
		parent.empty();
		for (const draw of [drawDrift, drawProtection, drawHealth, drawSites])
			draw(parent, overview, onOpen);
	};
}
