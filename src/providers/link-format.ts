/** One entry of a `Link` header or a TimeMap (RFC 7089). */
export interface Relation {
	address: string;
	relations: string[];
	time?: number;
}

const PARAMETER = /[;\s]([a-z]{1,20}) ?= ?(?:"([^"]{0,200})"|([^\s;,"]{1,200}))/gi;

/**
 * Addresses and dates both hold commas, so entries are told apart by their angle brackets:
 *
 *     <https://a.example/x,y>; rel="first memento"; datetime="Fri, 02 Jan 2026 03:04:05 GMT",
 */
export function parseLinkFormat(text: string): Relation[] {
	const entries: Relation[] = [];
	for (let open = text.indexOf("<"); open >= 0;) {
		const close = text.indexOf(">", open);
		if (close < 0) break;
		const next = text.indexOf("<", close);
		const parameters = new Map<string, string>();
		const tail = text.slice(close + 1, next < 0 ? undefined : next);
		for (const [, name = "", quoted, bare = ""] of tail.matchAll(PARAMETER)) {
			parameters.set(name.toLowerCase(), quoted ?? bare);
		}
		const relations = parameters.get("rel")?.toLowerCase().match(/\S+/g);
		const time = Date.parse(parameters.get("datetime") ?? "");
		const address = text.slice(open + 1, close);
		if (relations)
			entries.push({ address, relations, time: Number.isNaN(time) ? undefined : time });
		open = next;
	}
	return entries;
}

export function withRelation(entries: Relation[], relation: string): Relation | undefined {
	return entries.find(({ relations }) => relations.includes(relation));
}
