import { wordSet, wordsOf } from "../common/words";

/** Parameters that tell who clicked or where, and select no content on any site. In lower case. */
const EVERYWHERE = wordSet(`
	fbclid gclid gclsrc dclid gbraid wbraid gad_source gad_campaignid srsltid msclkid yclid ysclid twclid
	ttclid li_fat_id igshid mibextid irclickid _ga _gl _openstat _branch_match_id _branch_referrer
	mc_cid mc_eid mc_tc _hsenc _hsmi __hssc __hstc __hsfp hsctatracking mkt_tok _kx _ke _bhlid
	ck_subscriber_id ml_subscriber ml_subscriber_hash vero_id vero_conv oly_anon_id oly_enc_id vgo_ee
	elqtrackid elqcampaignid sfmc_id sfmc_sub sfmc_activityid ss_email_id bsft_uid bsft_eid bsft_clkid
	bsft_mid bsft_aaid bsft_ek dm_i omnisendcontactid pk_campaign pk_kwd pk_source pk_medium
	mtm_campaign mtm_source mtm_medium mtm_content mtm_keyword mtm_kwd mtm_cid mtm_group mtm_placement
`);

/** Any `utm_` name, except those of the map coordinates that share the prefix. */
const CAMPAIGN = /^utm_(?!(zone|[xyen]|east(ing)?|north(ing)?)$)/;

/** Names that only track on these sites, and may select content elsewhere. */
const BY_SITE: [domains: string, names: string][] = [
	["youtube.com youtu.be open.spotify.com", "si"],
	["instagram.com", "igsh"],
	["twitter.com x.com", "ref_src ref_url"],
	["linkedin.com", "trk trkemail trackingid lipi midtoken midsig eid otptoken rcm"],
	["reddit.com", "share_id"],
	["substack.com", "r triedredirect"],
	["nytimes.com", "smid emc regi_id user_id segment_id instance_id"],
];

const SITE_NAMES = BY_SITE.flatMap(([domains, names]) =>
	wordsOf(domains).map((domain) => ({ suffix: `.${domain}`, names: wordsOf(names) })),
);

/** Removes tracking and recipient parameters. Every other byte of the query stays as it is. */
export function withoutTracking(url: URL): URL {
	if (url.search === "") return url;
	const site = SITE_NAMES.find(({ suffix }) => `.${url.hostname}`.endsWith(suffix));
	const pairs = url.search.slice(1).split("&");
	const kept = pairs.filter((pair) => {
		// Some servers also part parameters at a semicolon: `utm_source=feed;id=7`.
		if (/;[\w-]+=/.test(pair.slice(pair.indexOf("=")))) return true;
		// A link that was copied out of HTML may still have `&amp;` in it.
		const [name = ""] = pair.toLowerCase().replace(/^amp;/, "").split("=", 1);
		return !(CAMPAIGN.test(name) || EVERYWHERE.has(name) || site?.names.includes(name));
	});
	if (kept.length === pairs.length) return url;
	const [start = ""] = url.href.split("?", 1);
	const query = kept.some((pair) => pair !== "") ? `?${kept.join("&")}` : "";
	return new URL(start + query + url.hash);
}
