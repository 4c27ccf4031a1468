import type { Element } from "hast";
import { wordSet } from "../../common/words";
import { attribute, classesOf, hasAttribute } from "../tree";

/**
 * What an element's tag, role and names say about it. `certain` clutter goes whatever it holds,
 * and `likely` clutter goes unless it holds a good deal of prose.
 */
export type Sign = "certain" | "likely" | undefined;

const CERTAIN_TAGS = wordSet("nav footer dialog");
const LIKELY_TAGS = wordSet("aside button label");
const CERTAIN_ROLES = wordSet(
	"navigation banner contentinfo dialog alertdialog menu menubar search toolbar tooltip",
);

/** Words of a class or an id. */
const CERTAIN_NAMES = wordSet(`navbar megamenu submenu breadcrumb breadcrumbs pagination footer
	cookie cookies consent gdpr onetrust modal popup popover drawer outbrain taboola
	related relatedposts bio signature editsection headerlink respond`);
const LIKELY_NAMES = wordSet(`nav navigation menu pager toolbar masthead sidebar topbar toc skip
	overlay dropdown tooltip share sharing sharedaddy social newsletter subscribe subscription
	signup login ad ads advert advertisement sponsored promo cta recommended recommendations
	popular trending recent author avatar byline tags meta`);
const COMMENT_NAMES = wordSet("comments comment commentlist disqus");

/** Parts with these names are hidden only until the reader opens them. */
const FOLDED_NAMES = wordSet("accordion faq answer tab tabs collapse spoiler");

/** Side notes that belong to the text. */
const NOTE_NAMES = wordSet("footnote footnotes sidenote note admonition callout warning tip");

const HIDING_CLASSES = wordSet(
	"hidden hide d-none sr-only visually-hidden visuallyhidden screen-reader-text",
);
const SHOWN_ON_WIDE_SCREENS = /^(sm|md|lg|xl):(block|flex|grid|inline|table)|^d-(sm|md|lg|xl)-/;

/** A class such as `has-sidebar` or `tag-social` describes the content, and names no part of the page. */
const DESCRIBING_CLASS = /^(has|with|no|is|tag|category|topic)[-_]|[:[]/;

/** The ids of these are made from their text, such as `related-work`. */
const NAMED_AFTER_TEXT = wordSet("h1 h2 h3 h4 h5 h6 section a span dt");

export function signOf(node: Element): Sign {
	const names = namesOf(node);
	const isNamed = (list: Set<string>): boolean => names.some((name) => list.has(name));
	const role = attribute(node, "role");
	if (CERTAIN_ROLES.has(role) || node.tagName === "nav") return "certain";
	if (isHidden(node) && role !== "tabpanel" && !isNamed(FOLDED_NAMES)) return "certain";
	if (isNamed(NOTE_NAMES) || role === "note") return undefined;
	if (CERTAIN_TAGS.has(node.tagName) || isNamed(CERTAIN_NAMES)) return "certain";
	if (isNamed(LIKELY_NAMES) || role === "complementary") return "likely";
	// A button that unfolds a part of the page is that part's heading.
	return LIKELY_TAGS.has(node.tagName) && !hasAttribute(node, "aria-expanded")
		? "likely"
		: undefined;
}

export function isCommentSection(node: Element): boolean {
	return (
		attribute(node, "id") === "comments" || namesOf(node).some((name) => COMMENT_NAMES.has(name))
	);
}

export function isHidden(node: Element): boolean {
	if (hasAttribute(node, "hidden")) return attribute(node, "hidden") !== "until-found";
	if (/display: ?none|visibility: ?hidden/.test(attribute(node, "style"))) return true;
	const classes = classesOf(node);
	return (
		classes.some((name) => HIDING_CLASSES.has(name)) &&
		!classes.some((name) => SHOWN_ON_WIDE_SCREENS.test(name))
	);
}

/** The words of an element's classes and id: `share` and `bar` for `shareBar` or `share-bar`. */
function namesOf(node: Element): string[] {
	const id = NAMED_AFTER_TEXT.has(node.tagName) ? "" : attribute(node, "id");
	const names = [...classesOf(node), id].filter((name) => !DESCRIBING_CLASS.test(name));
	return names
		.join(" ")
		.replace(/([a-z])([A-Z])/g, "$1 $2")
		.toLowerCase()
		.split(/[-_ ]+/);
}
