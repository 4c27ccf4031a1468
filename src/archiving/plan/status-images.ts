/** Services that serve nothing but badges, counters, avatars or tracking pixels. */
const HOSTS =
	/(?:^|\.)(?:shields\.io|badgen\.net|badge\.fury\.io|forthebadge\.com|nodei\.co|komarev\.com|hits\.dwyl\.com|hits\.seeyoufarm\.com|hits\.sh|contrib\.rocks|gravatar\.com|ui-avatars\.com|avatars\d*\.githubusercontent\.com|github-readme-stats\.vercel\.app|ga-beacon\.appspot\.com|google-analytics\.com|static\.scarf\.sh|pixel\.wp\.com)$|^(?:[\w-]+-)?badges?\.[^.]+\./;

/** The addresses that other sites give such images. */
const PATHS = [
	/[/_.-](?:badges?|shields?|avatars?|counter)(?:[/_.-][^?]*)?\.(?:svg|png|gif|jpe?g)$/,
	/\/(?:badges?\.svg|badge|deploy-status)\/?$/,
	/\/(?:pixel|beacon|spacer|1x1|track(?:ing)?|open)\.gif$/,
	/^(?:[\w-]+\.)?(?:travis-ci\.(?:org|com)|circleci\.com|david-dm\.org|opencollective\.com)\/.*\.(?:svg|png)$/,
	/^ci\.appveyor\.com\/api\/projects\/status\//,
	/^github\.com\/[\w-]+\.png$/,
];

/** Whether an address is that of a status badge or the like, whose copy is worth little. */
export function isStatusImage(page: string): boolean {
	const [, address = "", host = ""] =
		/^https?:\/\/(([^/?#:]*)[^?#]{0,300})/.exec(page.toLowerCase()) ?? [];
	return HOSTS.test(host) || PATHS.some((pattern) => pattern.test(address));
}
