import { count } from "../../common/wording";
import { domainsOf } from "../../pages/web-url";
import type { Profile } from "../../profiles/profile";
import { ignoredDomainIn } from "../../profiles/url-rules";
import { literalGlob, pathExclusion } from "../../vault/scope";
import type { PlanContents } from "./contents";

/** A site, folder or property that the user can tick or untick. */
export interface Choice {
	name: string;
	detail: string;
	isTicked: boolean;
	/** What the other state takes. Absent where a wider rule decides, which `detail` then names. */
	toggle?: (profile: Profile) => Partial<Profile>;
}

function mostFirst(counts: Map<string, number>): [string, number][] {
	return [...counts].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1));
}

export function siteChoices({ sites }: PlanContents, profile: Profile): Choice[] {
	const ignored = new Set(profile.ignoredDomains.map(ignoredDomainIn));
	return mostFirst(sites).map(([name, links]) => {
		const detail = count(links, "link");
		const wider = domainsOf(name).find((domain) => domain !== name && ignored.has(domain));
		if (wider) return { name, isTicked: false, detail: `${detail}, left out with ${wider}` };
		const isTicked = !ignored.has(name);
		const toggle = ({ ignoredDomains }: Profile): Partial<Profile> => {
			const others = ignoredDomains.filter((entry) => ignoredDomainIn(entry) !== name);
			return { ignoredDomains: isTicked ? [...others, name] : others };
		};
		return { name, detail, isTicked, toggle };
	});
}

export function folderChoices({ folders }: PlanContents, profile: Profile): Choice[] {
	const isExcluded = (globs: string[]): ((folder: string) => boolean) => {
		const exclusion = pathExclusion("excluded-path", globs);
		return (folder) => exclusion.matches(`${folder}/`);
	};
	const sorted = [...folders].sort(([a], [b]) =>
		`${a}/`.toLowerCase() < `${b}/`.toLowerCase() ? -1 : 1,
	);
	const excluded = sorted.map(([name]) => name).filter(isExcluded(profile.excludedPaths));
	const rules = profile.excludedPaths.map((glob) => ({
		glob,
		folders: excluded.filter(isExcluded([glob])),
	}));
	const unticked = new Set(excluded);
	return sorted.map(([name, { links, unread }]) => {
		const detail =
			links === 0 && unread > 0 ? `${count(unread, "note")}, not read` : count(links, "link");
		const isTicked = !unticked.has(name);
		const own = isTicked ? [] : rules.filter((rule) => rule.folders.includes(name));
		// Dropping a rule that reaches beyond this folder would bring back more than the user ticked.
		const wider = own.find(
			(rule) =>
				/(^|[^\\])[*?]/.test(rule.glob) ||
				rule.folders.some((other) => !`${other}/`.startsWith(`${name}/`)),
		);
		if (wider) return { name, isTicked, detail: `${detail}, left out with ${wider.glob}` };
		const toggle = ({ excludedPaths }: Profile): Partial<Profile> => ({
			excludedPaths: isTicked
				? [...new Set([...excludedPaths, `${literalGlob(name)}/`])]
				: excludedPaths.filter((glob) => !own.some((rule) => rule.glob === glob)),
		});
		return { name, detail, isTicked, toggle };
	});
}

function withProperties(names: string[], isIncluded: boolean): NonNullable<Choice["toggle"]> {
	return ({ properties }) => {
		const others = properties.filter((name) => !names.includes(name.trim()));
		return { properties: isIncluded ? [...others, ...names] : others };
	};
}

export function propertyChoices({ properties }: PlanContents, profile: Profile): Choice[] {
	return mostFirst(properties).map(([name, links]) => {
		const isTicked = profile.properties.some((listed) => listed.trim() === name);
		return {
			name,
			detail: count(links, "link"),
			isTicked,
			toggle: withProperties([name], !isTicked),
		};
	});
}

/** One tick for every property that holds a link, if any does. */
export function allPropertiesChoice(contents: PlanContents, profile: Profile): Choice | undefined {
	const choices = propertyChoices(contents, profile);
	if (choices.length === 0) return undefined;
	const names = choices.map(({ name }) => name);
	const links = [...contents.properties.values()].reduce((sum, each) => sum + each);
	const isTicked = choices.every((choice) => choice.isTicked);
	return {
		name: `Include ${count(links, "link")} in properties`,
		detail: names.join(", "),
		isTicked,
		toggle: withProperties(names, !isTicked),
	};
}
