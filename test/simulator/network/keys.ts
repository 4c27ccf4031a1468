import type { Incoming } from "./exchange";

export const KEYS = {
	access: "simulatedAccessKey",
	secret: "simulatedSecretKey",
	perma: "simulatedPermaKey",
} as const;

const INTERNET_ARCHIVE = ["web.archive.org", "archive.org"];
const OWN_HOSTS = { access: INTERNET_ARCHIVE, secret: INTERNET_ARCHIVE, perma: ["api.perma.cc"] };

/** The names of the keys that this request gives away to a host that is not their service. */
export function leakedKeys({ url, address, headers, body = "" }: Incoming): string[] {
	const everything = [url, body, ...Object.values(headers)].join("\n");
	return (["access", "secret", "perma"] as const).filter(
		(name) => everything.includes(KEYS[name]) && !OWN_HOSTS[name].includes(address.hostname),
	);
}
