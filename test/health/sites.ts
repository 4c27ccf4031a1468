// Made-up sites with their model-labelled health after ten weekly checks.
import { readFileSync } from "node:fs";

const PROSE = `<p>${"Crossings run daily from the harbour, weather allowing. ".repeat(12)}</p>`;
const NEWS = `<p>${"Welcome to our shop, where all the finest teas are sold. ".repeat(12)}</p>`;
const page = (title, body = PROSE, status = 200) => ({
	status,
	body: `<title>${title}</title>${body}`,
});
const to = (location) => ({ status: 302, headers: { location } });
const refresh = (url) => page("Moved", `<meta http-equiv=refresh content="0; url=${url}">`);
const MISSING = page("Not Found", "", 404);
const FRONT = page("Teas", `<link rel=canonical href="/">${NEWS}`);
const SHELL = page(
	"App",
	'<link rel=canonical href="/"><div id="root"></div><script src="/a.js"></script>',
);
const LONG_404 = page("Teas", NEWS, 404);

/** Health, the page's reply, the reply for any other address, and further replies by path. */
const MORE = {
	"everything redirects to the front page": ["dead", to("/"), to("/"), { "/": FRONT }],
	"everything shows the front page": ["dead", FRONT, FRONT],
	"a canonical link that wrongly names the front page": [
		"not dead",
		page("Ferries", `<link rel=canonical href="/">${PROSE}`),
		FRONT,
	],
	"a page that is titled after its address": [
		"not dead",
		page("Page", FRONT.body),
		page("Page", FRONT.body),
	],
	"an app with one shell": ["not dead", SHELL, SHELL],
	"an app that is reached by a redirect": ["not dead", to("/"), to("/"), { "/": SHELL }],
	"an app served with 404": ["not dead", { ...SHELL, status: 404 }, { ...SHELL, status: 404 }],
	"a long error page without telling words": ["dead", LONG_404, LONG_404],
	"an error page that repeats the address": [
		"dead",
		page("Teas", "We could not find /docs/page"),
		page("Teas", "We could not find /everlink-probe"),
	],
	"a short note about an error": ["not dead", page("Fixing a 404", "Restart it."), MISSING],
	"a Refresh header to a 404": [
		"dead",
		{ ...page("Moved", ""), headers: { refresh: "0;url=/new" } },
		MISSING,
	],
	"a meta refresh to a page": ["not dead", refresh("/new"), MISSING, { "/new": page("Ferries") }],
	"a meta refresh in a circle": ["not dead", refresh("/new"), refresh("/docs/page")],
	"a meta refresh to a private address": ["not dead", refresh("http://nas.local/"), MISSING],
	"404 to programs and a wall to browsers": [
		"not dead",
		{ status: 403, withoutBrowserAgent: MISSING },
		MISSING,
	],
	"another site's certificate": ["dead", { error: "ERR_TLS_CERT_ALTNAME_INVALID" }, MISSING],
	"an expired certificate": ["not dead", { error: "CERT_HAS_EXPIRED" }, MISSING],
	"Cloudflare 521, every time": ["dead", { status: 521 }, MISSING],
	"503, every time": ["not dead", { status: 503 }, MISSING],
};

export const SITES = {
	...JSON.parse(readFileSync("test/health/sites.json", "utf8")),
	...Object.fromEntries(
		Object.entries(MORE).map(([name, [health, reply, other, more = {}]], index) => {
			const origin = `https://more${index}.example.com`;
			const paths = Object.entries({ "/docs/page": reply, "/*": other, ...more });
			const replies = Object.fromEntries(paths.map(([path, each]) => [origin + path, each]));
			return [name, { url: `${origin}/docs/page`, health, replies }];
		}),
	),
};

const CONDITIONS = {
	ECONNREFUSED: "refused",
	ERR_TLS_CERT_ALTNAME_INVALID: "wrong-certificate",
	CERT_HAS_EXPIRED: "tls-error",
};

const livePage = (reply) =>
	reply && {
		...reply,
		condition: CONDITIONS[reply.error],
		withoutBrowserAgent: livePage(reply.withoutBrowserAgent),
		withoutCookie: livePage(reply.withoutCookie),
	};

export const NOTE = Object.values(SITES)
	.map(({ url }) => `<${url}>`)
	.join("\n");

export function setSites({ web }) {
	for (const { replies } of Object.values(SITES))
		for (const [url, reply] of Object.entries(replies)) web.set(url, livePage(reply));
}

/** The names of the sites for which `isDead` disagrees with the label. */
export const misjudged = (isDead) =>
	Object.keys(SITES).filter((name) => isDead(SITES[name].url) !== (SITES[name].health === "dead"));
