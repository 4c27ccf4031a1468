import { readNote } from "../notes/formats/parse-note";
import type { ParsedNote } from "../notes/formats/parsed-note";
import { isHiddenPlace } from "../notes/hidden-places";
import { livePage } from "../pages/web-url";
import { LinkRules } from "../profiles/link-rules";
import type { Profile } from "../profiles/profile";
import { describeSkip } from "../profiles/skip";
import { storedPagesOf } from "../profiles/url-rules";
import { eachNote, type NotePass } from "../vault/each-note";
import type { Engine } from "../vault/engine";
import { propertyLinks } from "./property-links";

/** A link that the profile looks after, whether or not it is archived yet. */
export interface SurveyedLink {
	note: string;
	line: number;
	url: string;
	/** The page that a check visits. A link to an archive has none, nor has one in a property that the profile does not include. */
	live?: string;
	/** Set for a link in the note's properties: the name of its property, and whether the profile includes it. */
	property?: { name: string; isIncluded: boolean };
	/** The address that the note itself holds for it. */
	archiveLink?: string;
	/** The page that is archived or copied for it, where the profile makes that differ from `live`. */
	page?: string;
	/** For a link that is archived without an edit: the pages whose known snapshots stand for it. */
	recordedAs?: string[];
}

export interface NoteSurvey {
	links: SurveyedLink[];
	skipped: { note: string; url: string; reason: string }[];
}

export type Survey = NoteSurvey & NotePass;

function surveyor(profile: Profile): (parsed: ParsedNote) => NoteSurvey {
	const rules = new LinkRules({
		profile,
		keepsLinks: true,
		force: false,
		handPicked: false,
		startedAt: 0,
	});
	return (parsed) => {
		const note = parsed.path;
		const survey: NoteSurvey = { links: [], skipped: [] };
		const lineAt = parsed.lineCounter();
		const decisions = rules.decide(parsed);
		const inProperties = propertyLinks(rules, parsed, decisions);
		for (const decision of decisions) {
			const { url, start } = decision.link;
			const line = lineAt(start);
			const held = inProperties.get(start);
			const property = held && { name: held.name, isIncluded: held.isIncluded };
			if (held?.isIncluded === false) {
				survey.links.push({ note, line, url, property, archiveLink: held.archiveLink });
				continue;
			}
			// Being archived already is decided first, and says nothing about being private.
			const route =
				"page" in decision
					? decision
					: decision.skip.reason === "already-archived"
						? rules.route(url)
						: decision.skip;
			if ("page" in route) {
				const recordedAs =
					"action" in decision && decision.action === "record" ? storedPagesOf(route) : undefined;
				const live = livePage(url);
				survey.links.push({
					note,
					line,
					url,
					live,
					...(route.page !== live && { page: route.page }),
					archiveLink: decision.protection?.address,
					recordedAs,
					...(property && { property }),
				});
			} else if (route.reason === "archive-link")
				survey.links.push({ note, line, url, archiveLink: url });
			else if (!isHiddenPlace(route.reason))
				survey.skipped.push({ note, url, reason: describeSkip(route) });
		}
		return survey;
	};
}

export async function surveyNotes(
	engine: Engine,
	profile: Profile,
	notes: Iterable<string>,
): Promise<Survey> {
	await engine.copies.load();
	const surveyNote = surveyor(profile);
	const survey: NoteSurvey = { links: [], skipped: [] };
	const pass = await eachNote(engine, notes, async (note) => {
		const { links, skipped } = surveyNote(await readNote(engine.ports.notes, note));
		for (const link of links) survey.links.push(link);
		for (const skip of skipped) survey.skipped.push(skip);
	});
	return { ...survey, ...pass };
}
