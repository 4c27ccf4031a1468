import { wordSet } from "../../common/words";

/** Names that mean something only inside one network, and tunnels that lead into one. */
const PRIVATE_DOMAINS = wordSet(`
	localhost local loc localnet localdomain speedport.ip internal intranet intra private lan home corp fritz.box
	router gateway test arpa onion i2p alt svc consul docker
	ts.net localtest.me lvh.me vcap.me nip.io sslip.io xip.io traefik.me plex.direct
	ngrok.io ngrok.app ngrok.dev ngrok-free.app ngrok-free.dev trycloudflare.com loca.lt
	devtunnels.ms app.github.dev synology.me quickconnect.to myfritz.net ui.nabu.casa
`);

/** `wiki.corp.example.com`, `intranet.example.com` */
const PRIVATE_LABEL = /(^|\.)(intranet|internal|corp|localhost)\.[^.]+\../;

/** A library's proxy tells where the reader belongs, and shows anybody else a login page. */
const LIBRARY_PROXY =
	/(^|[.-])(ezproxy|ezp|libproxy|proxy-?lib)[\w-]*\.[^.]+\.|\.(idm\.oclc\.org|proxy\.openathens\.net|remotexs\.[a-z.]+)$|[.-](com|org|net|gov|edu|uk)\.([\w-]+\.)?proxy\d*\.[^.]+\./;

/** [first octet, lowest second octet, highest second octet] */
const PRIVATE_IPV4: [number, number, number][] = [
	[0, 0, 255], // this host
	[10, 0, 255],
	[100, 64, 127], // carrier-grade
	[127, 0, 255], // loopback
	[169, 254, 254], // link-local
	[172, 16, 31],
	[192, 168, 168],
	[198, 18, 19], // benchmarking
];

/** Relies on `URL` having turned every spelling (`0x7f.1`, `2130706433`, `①②⑦.0.0.1`) into one. */
export function privateHostReason(domains: string[]): string | undefined {
	const [host = ""] = domains;
	if (host.startsWith("[")) return isPrivateIpv6(host) ? "a private network address" : undefined;
	if (/^\d+\.\d+\.\d+\.\d+$/.test(host)) {
		return isPrivateIpv4(host.split(".").map(Number)) ? "a private network address" : undefined;
	}
	if (LIBRARY_PROXY.test(host)) return "an address behind a library's proxy";
	const isPrivate =
		!host.includes(".") ||
		PRIVATE_LABEL.test(host) ||
		domains.some((domain) => PRIVATE_DOMAINS.has(domain));
	return isPrivate ? "a host on a private network" : undefined;
}

function isPrivateIpv4([first = 0, second = 0, third]: number[]): boolean {
	if (first >= 224 || (first === 192 && second === 0 && third === 0)) return true;
	return PRIVATE_IPV4.some(
		([octet, low, high]) => first === octet && second >= low && second <= high,
	);
}

/** Only 2000::/3 is routed publicly, and within it 6to4 and Teredo wrap an IPv4 address. */
function isPrivateIpv6(host: string): boolean {
	const [first = 0, second = 0] = host
		.slice(1, -1)
		.split(":")
		.map((group) => parseInt(group || "0", 16));
	if (first < 0x2000 || first > 0x3fff) return true;
	if (first === 0x2002) return isPrivateIpv4([second >> 8, second & 0xff]);
	return first === 0x2001 && second === 0;
}
