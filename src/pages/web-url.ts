export function parseWebUrl(text: string): URL | undefined {
	try {
		const url = new URL(text);
		return url.protocol === "http:" || url.protocol === "https:" ? url : undefined;
	} catch {
		return undefined;
	}
}

/** People leave the scheme out. `example.com:8080` has none, and `mailto:` is not ours. */
export function withScheme(text: string): string {
	return /^[a-z][a-z\d+.-]*:(?!\d+(\/|$))/i.test(text)
		? text
		: `https://${text.replace(/^\/\//, "")}`;
}

export function hostOf(url: URL): string {
	let host = url.hostname;
	while (host.endsWith(".")) host = host.slice(0, -1);
	return host;
}

/** `a.example.com`, `example.com`, `com`: the host and every domain that it lies within. */
export function domainsOf(host: string): string[] {
	const domains = [host];
	for (let dot = host.indexOf("."); dot >= 0; dot = host.indexOf(".", dot + 1)) {
		domains.push(host.slice(dot + 1));
	}
	return domains;
}

export function withoutFragment({ href }: URL): string {
	return href.includes("#") ? href.slice(0, href.indexOf("#")) : href;
}

/** The page that a reader of the link gets to, before any substitution. */
export function livePage(url: string): string {
	const parsed = parseWebUrl(url);
	return parsed ? withoutFragment(parsed) : url;
}
