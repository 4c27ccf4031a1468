import { BlockList, isIP } from "node:net";
import { isWithinDomain } from "../../pages/web-url";
import { UsageError } from "../usage-error.mts";

type Environment = Record<string, string | undefined>;

/** The lower-case name goes first, as in curl. An empty variable counts as not set. */
function variable(
	name: string,
	environment: Environment,
): { name: string; value: string } | undefined {
	return [name.toLowerCase(), name]
		.map((each) => ({ name: each, value: environment[each]?.trim() ?? "" }))
		.find(({ value }) => value !== "");
}

function proxyIn(name: string, environment: Environment): URL | undefined {
	const found = variable(name, environment);
	if (!found) return undefined;
	const text = found.value.includes("://") ? found.value : `http://${found.value}`;
	const url = URL.canParse(text) ? new URL(text) : undefined;
	if (url && /^https?:$/.test(url.protocol)) return url;
	// The value may hold a password, so it is not quoted.
	throw new UsageError(
		`${found.name} is not the address of an HTTP proxy. Write it like http://proxy.example.com:8080, or unset it.`,
	);
}

function isInRange(host: string, range: string): boolean {
	const [network = "", bits = ""] = range.split("/");
	const version = isIP(network);
	if (version === 0 || version !== isIP(host) || !/^\d+$/.test(bits)) return false;
	if (Number(bits) > (version === 4 ? 32 : 128)) return false;
	const family = version === 4 ? "ipv4" : "ipv6";
	const list = new BlockList();
	list.addSubnet(network, Number(bits), family);
	return list.check(host, family);
}

/** An entry is `*`, a range such as `10.0.0.0/8`, or a host with its subdomains and perhaps a port. */
function isExempt(url: URL, entry: string): boolean {
	const host = url.hostname.replace(/^\[|]$|\.$/g, "");
	if (entry === "*" || entry === host) return true;
	if (entry.includes("/")) return isInRange(host, entry);
	const [, domain, port] = /^\*?\.?\[?(.+?)]?(?::(\d+))?$/.exec(entry) ?? [];
	const ownPort = url.port || (url.protocol === "https:" ? "443" : "80");
	if (domain === undefined || (port ?? ownPort) !== ownPort) return false;
	return isWithinDomain(host, domain);
}

/** The proxy that `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` name for an address. */
export function proxyFor(url: URL, environment: Environment = process.env): URL | undefined {
	const exempt =
		variable("NO_PROXY", environment)
			?.value.toLowerCase()
			.split(/[\s,]+/) ?? [];
	if (exempt.some((entry) => isExempt(url, entry))) return undefined;
	const secure = url.protocol === "https:" ? proxyIn("HTTPS_PROXY", environment) : undefined;
	return secure ?? proxyIn("HTTP_PROXY", environment);
}

/** Call it before the work starts, or a bad value would look like a failure of every link. */
export function throwIfProxyIsInvalid(): void {
	for (const name of ["HTTPS_PROXY", "HTTP_PROXY"]) proxyIn(name, process.env);
}
