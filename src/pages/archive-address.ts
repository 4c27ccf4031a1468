import { percentDecoded } from "../common/percent";
import { stampTime, webciteTime } from "./archive-time";

export interface ArchiveAddress {
	archive:
		| "wayback"
		| "archiveToday"
		| "megalodon"
		| "permacc"
		| "webcite"
		| "ghostarchive"
		| "arquivo"
		| "archiveIt";
	/** The archived page, with a scheme and without a fragment, when the address spells it out. */
	page?: string;
	/** When it was captured, in Unix milliseconds, when the address tells. */
	time?: number;
}

interface Form {
	archive: ArchiveAddress["archive"];
	host: RegExp;
	/** For a host that also serves ordinary pages: the paths that belong to the archive. */
	only?: RegExp;
	/** Matches what comes before the page in the path. The first group is the timestamp. */
	prefix: RegExp;
	hoursAheadOfUtc?: number;
}

/** `/web/20260102030405id_/`, `/web/2026/`, `/web/` with or without the calendar's star. */
const WAYBACK_PREFIX =
	/^\/(?:web\/(?:timemap\/\w+\/)?|save\/)?(?:(\d{1,14})(?:[a-z]{2}_)?\/|\d{0,14}\*\/)?/;

const FORMS: Form[] = [
	{
		archive: "wayback",
		host: /^(?:web|wayback|web-beta|classic-web|replay\.web|liveweb)\.archive\.org$|^(?:replay\.)?waybackmachine\.org$/,
		prefix: WAYBACK_PREFIX,
	},
	{ archive: "wayback", host: /^archive\.org$/, only: /^\/web\//, prefix: WAYBACK_PREFIX },
	{
		archive: "archiveToday",
		host: /^archive\.(?:today|ph|is|li|md|vn|fo)$|^archiveiya74codqgiixo33q62qlrqtkgmcitqx5u2oeqnmn5bpcbiyd\.onion$/,
		prefix: /^\/(?:(\d{4}[\d.-]{0,13})\/|o\/\w+\/|(?:newest|oldest|latest|timegate|timemap)\/)?/,
	},
	{
		archive: "megalodon",
		host: /^(?:\w+\.)?megalodon\.jp$|^gyo\.tc$/,
		prefix: /^\/(?:ref\/)?(?:(\d{4}-\d{4}-\d{4}-\d\d)\/)?/,
		hoursAheadOfUtc: 9,
	},
	{ archive: "permacc", host: /^perma\.cc$/, prefix: /^\/(?:timegate\/|timemap\/\w+\/)?/ },
	{ archive: "webcite", host: /^webcitation\.org$/, prefix: /^\// },
	{
		archive: "ghostarchive",
		host: /^ghostarchive\.org$/,
		prefix: /^\/(?:archive\/(\d{14})\/)?/,
	},
	{
		archive: "arquivo",
		host: /^arquivo\.pt$/,
		prefix: /^\/(?:(?:wayback|noFrame\/replay|save\/now)\/(?:(\d{4,14})(?:[a-z]{2}_)?\/|\*\/)?)?/,
	},
	{
		archive: "archiveIt",
		host: /^wayback\.archive-it\.org$/,
		prefix: /^\/(?:[\w-]+\/(?:(\d{4,14})(?:[a-z]{2}_)?\/|\*\/)?)?/,
	},
];

/** Nearly every URL is turned away by this alone. */
const MAY_BE_ARCHIVE = new RegExp(
	`^https?://(?:www\\.)?(?:${FORMS.map(({ host }) => host.source.replace(/[$^]/g, "")).join("|")})`,
	"i",
);

/** What a URL tells about the snapshot it points to; `undefined` for an ordinary page. */
export function parseArchiveAddress(url: string): ArchiveAddress | undefined {
	if (!MAY_BE_ARCHIVE.test(url)) return undefined;
	// Not `URL`, which would re-encode the page and resolve the `..` in it.
	const parts = /^https?:\/\/(?:www\.)?([\w.-]+)(?::\d+)?([/?][^#]*)?(?:#|$)/i.exec(url);
	const host = parts?.[1]?.toLowerCase() ?? "";
	const path = parts?.[2] ?? "/";
	const form = FORMS.find((each) => each.host.test(host) && (each.only?.test(path) ?? true));
	if (!form) return undefined;

	const [prefix = "", stamp] = form.prefix.exec(path) ?? [];
	const page = pageInPath(path.slice(prefix.length)) ?? pageInQuery(path);
	const time =
		form.archive === "webcite" ? webciteTime(path) : stampTime(stamp, form.hoursAheadOfUtc);
	return {
		archive: form.archive,
		...(page !== undefined && { page }),
		...(time !== undefined && { time }),
	};
}

/** The scheme may be missing, percent-encoded, or short of a slash that a server merged. */
function pageInPath(rest: string): string | undefined {
	if (/^https?%3A/i.test(rest)) return pageInPath(percentDecoded(rest) ?? "");
	const scheme = /^(https?):\/+/i.exec(rest);
	if (scheme) return `${scheme[1] ?? ""}://${rest.slice(scheme[0].length)}`;
	const [host = ""] = rest.split(/[/?:]/, 1);
	return /\.[a-z]{2}/i.test(host) ? `http://${rest}` : undefined;
}

/** `/query?url=…`, encoded or not. */
function pageInQuery(path: string): string | undefined {
	const value = /[?&]url=([^&]+)/.exec(path)?.[1];
	return value === undefined
		? undefined
		: pageInPath(value.includes("/") ? value : (percentDecoded(value) ?? ""));
}
