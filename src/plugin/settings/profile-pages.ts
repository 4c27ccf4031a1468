import type { SettingDefinitionPage } from "obsidian";
import { CHAIN_MEMBERS } from "../../profiles/chains";
import type { Context } from "../context";
import { allowedPrivateRow } from "./allowed-private";
import { excludedPathRows } from "./excluded-paths";
import { field, lines, NUMBER, text, TOGGLE } from "./fields";
import { providerRows } from "./provider-rows";
import { substitutionList } from "./substitutions";

const PATTERNS = "One per line, as text or a regex.";

/** The options that few need, each on a page of its own. */
export function profilePages(context: Context, redraw: () => void): SettingDefinitionPage[] {
	const page = (
		name: string,
		desc: string,
		items: SettingDefinitionPage["items"],
	): SettingDefinitionPage => ({ type: "page", name, desc, items });
	return [
		page("Which links", "Bare URLs, images, headings and properties.", [
			field("bareUrls", "Bare URLs", "Archive addresses that are not written as links.", TOGGLE),
			field("images", "Images", "Archive embedded images.", TOGGLE),
			field(
				"editHeadings",
				"Edit headings",
				"An archive link in a heading breaks links to that heading. When off, the page is archived without an edit.",
				TOGGLE,
			),
			field(
				"properties",
				"Properties",
				"One name per line. The snapshot's address goes into a property beside it, such as source_archive.",
				lines("source"),
			),
		]),
		page("Filters", "Domains, URLs and notes to leave out.", [
			field(
				"ignoredDomains",
				"Ignored domains",
				"One per line. Includes their subdomains.",
				lines("example.com"),
			),
			field("ignorePatterns", "Ignore URLs", PATTERNS, lines("/search\\?")),
			field("includePatterns", "Only these URLs", `${PATTERNS} Empty means all.`, lines("")),
			field(
				"pathPatterns",
				"Only notes at these paths",
				`${PATTERNS} Does not apply to a selection.`,
				lines("^Clippings/"),
			),
			field(
				"wordPatterns",
				"Only notes with these words",
				`${PATTERNS} Case matters. Does not apply to a selection.`,
				lines("#reference"),
			),
			...excludedPathRows(context),
			allowedPrivateRow(context),
		]),
		page("Providers", "Which archives are tried, and in what order.", [
			providerRows(context, redraw),
			{
				name: "Perma.cc key",
				desc: "Only for capturing at Perma.cc, where each link counts against your plan.",
				control: { type: "secret", key: "permaKeySecret" },
			},
			field(
				"permaFolder",
				"Perma.cc folder",
				"Its number. New links count against the folder's organization. Leave it empty to use your personal links.",
				text(""),
			),
			field(
				"archiveItCollection",
				"Archive-It collection",
				"Its number. Archive-It can only be searched one collection at a time.",
				text(""),
			),
			field(
				"policies",
				"Chains for some URLs",
				`One per line, as pattern => providers. The first match wins. The providers are ${CHAIN_MEMBERS.join(", ")}.`,
				lines("^https://x\\.com/ => archiveToday:auto"),
			),
		]),
		page("Copies", "Pages saved as notes in your vault.", [
			field(
				"copies",
				"Save copies while archiving",
				"A copy reads offline and shows up in search. Saving one visits the page from this device.",
				{
					type: "dropdown",
					options: { never: "Never", fallback: "When no archive has the page", always: "Always" },
				},
			),
			field(
				"copiesFolder",
				"Folder for copies",
				"New copies go here, by site. Those that you have are found wherever you move them.",
				text("Everlink copies"),
			),
		]),
		page("Age of snapshots", "When an old snapshot will do, and when it is replaced.", [
			field("reuseDays", "Reuse snapshots younger than", "In days. 0 always captures.", NUMBER),
			field(
				"fallBack",
				"Fall back on an old snapshot",
				"When no capture can be made. It never replaces an archive link.",
				TOGGLE,
			),
			field(
				"refreshDays",
				"Refresh archive links older than",
				"In days. Empty means never, 0 always.",
				text("Never"),
			),
		]),
		page("Substitutions", "Rewrite what is submitted. Your links stay as they are.", [
			substitutionList(context, redraw),
		]),
		page("Pace and retries", "The archives' own limits always apply.", [
			field("pauseSeconds", "Extra pause between requests", "In seconds.", NUMBER),
			field("captureWaitMinutes", "Longest wait for a capture", "In minutes, 1 to 60.", NUMBER),
			field("attempts", "Attempts", "For failures that may pass, 1 to 10.", NUMBER),
			field(
				"autoClearFailed",
				"Clear retried failures without asking",
				"Those that a retry cannot help, or that the retried file still holds.",
				TOGGLE,
			),
			field("manualBatch", "Failed links to open at once", "In the browser, 1 to 5.", NUMBER),
		]),
		page("Wayback Machine captures", "Options of Save Page Now. They need keys.", [
			field("captureScreenshot", "Screenshot", "Also save a picture of the whole page.", TOGGLE),
			field(
				"captureErrorPages",
				"Save error pages",
				"Also store a page that answers with an error. It is never linked.",
				TOGGLE,
			),
			field(
				"javascriptSeconds",
				"JavaScript time",
				"In seconds, at most 30. Empty leaves it to the archive.",
				text("5"),
			),
			field(
				"forceGet",
				"Plain download",
				"Force a GET request in place of a browser. Faster for files.",
				TOGGLE,
			),
			field(
				"captureOutlinks",
				"Outlinks",
				"Also capture up to 100 pages that the page links to.",
				TOGGLE,
			),
		]),
		page("Submissions to archive.today", "How fast pages are sent there, if you capture there.", [
			field(
				"archiveTodaySubmitSeconds",
				"Delay between submissions",
				"In seconds, 1 to 10.",
				NUMBER,
			),
			field("archiveTodayPollSeconds", "Check pending every", "In seconds, 15 to 300.", NUMBER),
			field("archiveTodayPollBatch", "Pages per check", "1 to 10.", NUMBER),
			field("archiveTodayWaitMinutes", "Longest wait", "In minutes, 1 to 20.", NUMBER),
			field("archiveTodayMostPending", "Most pending at once", "1 to 100.", NUMBER),
		]),
	];
}
