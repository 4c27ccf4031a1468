/** Reads the page as a user does: by visible text and accessible names. */

export type Name = string | RegExp;

export interface Where {
	/** Text from the same row, to choose among controls with one name. */
	within?: string;
}

const CLICKABLE =
	"button, a, summary, label, [role=button], [role=tab], [tabindex], [aria-label], .menu-item, .suggestion-item";
const FIELD = "input, textarea, select";
const BLOCK = /^(DIV|P|H\d|LI|UL|OL|TR|PRE|BR|BUTTON|SUMMARY|DETAILS|SECTION|LABEL)$/;

const hides = (element: Element) =>
	element.matches("[hidden], select > *, details:not([open]) > :not(summary)") ||
	(element as HTMLElement).style?.display === "none" ||
	element.checkVisibility?.() === false;

const isShown = (element: Element | null): boolean =>
	element === null || (!hides(element) && isShown(element.parentElement));

function rawText(node: Node): string {
	if (!(node instanceof Element)) return node.textContent ?? "";
	if (hides(node)) return "";
	const text = [...node.childNodes].map(rawText).join("");
	if (BLOCK.test(node.tagName)) return `\n${text}\n`;
	return /^T[DH]$/.test(node.tagName) ? `${text} ` : text;
}

/** The visible text, one line for each block. */
export const textOf = (node: Node) =>
	rawText(node)
		.replace(/\s*\n\s*/g, "\n")
		.trim();

/** What the user can reach: an open menu, else the top dialog and the notices, else everything. */
export function frontLayers(): Element[] {
	const menu = document.querySelector(".menu");
	if (menu) return [menu];
	const dialog = [...document.querySelectorAll(".modal-container")].at(-1);
	return dialog ? [dialog, ...document.querySelectorAll(".notice")] : [document.body];
}

const reachable = (selector: string) =>
	frontLayers()
		.flatMap((layer) => [...layer.querySelectorAll<HTMLElement>(selector)])
		.filter(isShown);

const rowName = (element: Element) =>
	element.closest(".setting-item")?.querySelector(".setting-item-name")?.textContent;

const clickableNames = (element: HTMLElement) => [
	element.getAttribute("aria-label"),
	textOf(element),
	element.matches(".setting-item") ? rowName(element) : null,
];

const fieldNames = (field: HTMLElement) => [
	field.getAttribute("aria-label"),
	rowName(field),
	...[...((field as HTMLInputElement).labels ?? [])].map(textOf),
	field.getAttribute("placeholder"),
];

type Names = (element: HTMLElement) => (string | null | undefined)[];

function named(elements: HTMLElement[], namesOf: Names, test: (name: string) => boolean) {
	const found = elements.filter((element) => namesOf(element).some((name) => name && test(name)));
	return found.filter((outer) => !found.some((inner) => inner !== outer && outer.contains(inner)));
}

/** The elements that share the smallest surroundings with the text. */
function nearest(elements: HTMLElement[], text: string) {
	const sizes = elements.map((element) => {
		let around: Element | null = element;
		while (around && !around.textContent.includes(text)) around = around.parentElement;
		return around?.textContent.length ?? Infinity;
	});
	const smallest = Math.min(...sizes);
	return elements.filter((_, index) => sizes[index] === smallest && smallest < Infinity);
}

/** A whole name wins over part of one. */
function findOne(selector: string, namesOf: Names, wanted: Name, { within }: Where) {
	const elements = reachable(selector);
	const tests: ((name: string) => boolean)[] =
		typeof wanted === "string"
			? [(name) => name === wanted, (name) => name.includes(wanted)]
			: [(name) => wanted.test(name)];
	const matches = tests.map((test) => named(elements, namesOf, test)).find((all) => all.length > 0);
	const [element, ...others] = within ? nearest(matches ?? [], within) : (matches ?? []);
	if (!element) {
		const names = elements.map((candidate) => namesOf(candidate).find(Boolean)).filter(Boolean);
		throw new Error(`Nothing is named "${wanted}". On screen: ${JSON.stringify(names)}`);
	}
	if (others.length > 0) {
		throw new Error(`${others.length + 1} controls are named "${wanted}". Pass { within }.`);
	}
	if (element.closest(":disabled, .is-disabled")) throw new Error(`"${wanted}" is disabled.`);
	return element;
}

export const findClickable = (name: Name, where: Where = {}) =>
	findOne(CLICKABLE, clickableNames, name, where);

export const findField = (label: Name, where: Where = {}) =>
	findOne(FIELD, fieldNames, label, where) as HTMLInputElement;
