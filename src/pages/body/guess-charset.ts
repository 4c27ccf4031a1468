import { parseWebUrl } from "../web-url";

interface Candidate {
	charset: string;
	/** Matches the most common characters of its languages, where they stand as they do in real words. */
	common: RegExp;
	/** The share of the characters outside ASCII that `common` matches in ordinary text. */
	share: number;
	/** The top-level domains of the countries that used it. */
	countries: string;
}

/** Accented letters stand among plain ones, seldom more than three in a row. */
const latin = (letters: string): Pick<Candidate, "common" | "share"> => ({
	common: new RegExp(`(?:^|[ -~])[${letters}‘’“”„«»–—…©®°€§·\u00a0]{1,3}(?=[ -~]|$)`, "giu"),
	share: 0.95,
});
const alphabet = (letters: string): Pick<Candidate, "common" | "share"> => ({
	common: new RegExp(`[${letters}]{2,}`, "gu"),
	share: 0.7,
});
const ideographs = (characters: string): Pick<Candidate, "common" | "share"> => ({
	common: new RegExp(`[${characters}]`, "gu"),
	share: 0.3,
});

const JAPANESE = ideographs(
	"のにはをたがでてとしれさいるかなすまこんうもらりっスントルー日本語。、",
);
const CHINESE = ideographs(
	"的一是不了在人有我他中大上个個这這们們来來为為和国國文到以说說时時要就出会會可也你对對生能年网網页頁。，、",
);
const RUSSIAN = alphabet("оеаинтсрвлкмдпуяі");

/** Of two that fit equally well, the earlier one is taken. */
const CANDIDATES: Candidate[] = [
	{ charset: "windows-1252", countries: "", ...latin("éèàçäöüßñáíóúãõêâôîûïëùìòåøæœ¿¡£") },
	{
		charset: "windows-1250",
		countries: "cz sk pl hu ro hr si",
		...latin("ěščřžýáíéůúťňľłąęśżźńćóőűöüăşţ"),
	},
	{
		charset: "iso-8859-2",
		countries: "cz sk pl hu ro hr si",
		...latin("ěščřžýáíéůúťňľłąęśżźńćóőűöüăşţ"),
	},
	{ charset: "windows-1254", countries: "tr", ...latin("çğıİöşüâ") },
	{ charset: "windows-1257", countries: "lt lv ee", ...latin("āčēģīķļņšūžąęėįų") },
	{ charset: "shift_jis", countries: "jp", ...JAPANESE },
	{ charset: "euc-jp", countries: "jp", ...JAPANESE },
	{ charset: "gb18030", countries: "cn", ...CHINESE },
	{ charset: "big5", countries: "tw hk", ...CHINESE },
	{
		charset: "euc-kr",
		countries: "kr",
		...ideographs("이다는의에을를하가고한지로기서은사리도자니대시인어수있국"),
	},
	{ charset: "windows-1251", countries: "ru su ua by bg kz", ...RUSSIAN },
	{ charset: "koi8-r", countries: "ru su", ...RUSSIAN },
	{ charset: "ibm866", countries: "ru su", ...RUSSIAN },
	{ charset: "windows-1253", countries: "gr cy", ...alphabet("αοιετσνηυρπκμλςίόάέ") },
	{ charset: "windows-1255", countries: "il", ...alphabet("יוהלארתבמשנעםד") },
	{ charset: "windows-1256", countries: "sa eg ae ir", ...alphabet("اليمونرتبةعدهف") },
	{
		charset: "windows-874",
		countries: "th",
		...alphabet("านรอกเงมยลวดทสต\u0e48\u0e49\u0e31\u0e35\u0e34"),
	},
];

const SAMPLE_BYTES = 16 * 1024;
const COUNTRY_BONUS = 0.15;
/** Below this, no charset is more likely than the first. */
const LEAST_FIT = 0.4;

const outsideAscii = (text: string): number => text.replace(/[^\u0080-\uffff]+/g, "").length;
const undecoded = (text: string): number => text.replace(/[^\u0080-\u009f\ufffd]+/g, "").length;

/** Near 1 when the text reads like the candidate's languages. */
function fitOf({ common, share }: Candidate, text: string): number {
	const all = outsideAscii(text) || 1;
	const hits = outsideAscii((text.match(common) ?? []).join(""));
	// More hits than usual still count for a little, which settles ties.
	const fit = Math.min(hits / all / share, 1) + hits / all / 10;
	return fit - (5 * undecoded(text)) / all;
}

/** The charset of a page that declares none, told from its most common characters as browsers do. */
export function guessCharset(
	bytes: Uint8Array,
	decode: (charset: string, bytes: Uint8Array) => string,
	url = "",
): string {
	const first = bytes.findIndex((byte) => byte > 0x7f);
	if (first < 0) {
		const escape = bytes.indexOf(0x1b);
		return escape >= 0 && "$(".includes(String.fromCharCode(bytes[escape + 1] ?? 0))
			? "iso-2022-jp"
			: "utf-8";
	}
	const sample = bytes.subarray(Math.max(first - 1, 0), first + SAMPLE_BYTES);
	// A few stray bytes do not make a UTF-8 page something else.
	const asUtf8 = decode("utf-8", bytes.subarray(first, first + 16 * SAMPLE_BYTES));
	if (undecoded(asUtf8) * 5 <= outsideAscii(asUtf8)) return "utf-8";
	const country = parseWebUrl(url)?.hostname.split(".").pop() ?? "none";
	let best = { charset: "windows-1252", fit: LEAST_FIT };
	for (const candidate of CANDIDATES) {
		const bonus = candidate.countries.split(" ").includes(country) ? COUNTRY_BONUS : 0;
		const fit = fitOf(candidate, decode(candidate.charset, sample)) + bonus;
		if (fit > best.fit) best = { charset: candidate.charset, fit };
	}
	return best.charset;
}
