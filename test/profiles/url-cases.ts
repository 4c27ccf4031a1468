import { readFileSync } from "node:fs";

/** Model-labelled. Every address is made up. */
const cases = JSON.parse(readFileSync("test/profiles/urls.json", "utf8"));

const TOKENS = {
	UUID: "3f2b8c1e-7a45-4d09-9b6e-1c2d3e4f5a6b",
	HEX: "9c1185a5c5e9fc54612808977ee8f548b2258d31",
	KEY: "q7Lx0Vt2mKe9RzB4wYh6NcP1",
};
const fill = (text) => text.replace(/UUID|HEX|KEY/g, (name) => TOKENS[name]);
const list = (text) => fill(text).trim().split(/\s+/);

export const PRIVATE = [
	...Object.values<string>(cases.private),
	...list(`
	https://example.com/users/confirm-email/KEY https://example.com/account/verifyEmail?c=KEY
	https://example.com/sign_in/KEY https://example.com/l/magic-login/ann/KEY https://example.com/opt-out/HEX
	https://example.com/list/KEY/unsubscribe https://unsubscribe.example.com/KEY https://example.com/unsubscribe.php?KEY
	https://example.com/index.php?action=unsubscribe&u=HEX https://example.com/?p=unsubscribe&uid=HEX
	https://example.com/email/preferences?u=UUID https://example.com/f/12/remove/KEY https://example.com/a?delete_key=KEY
	https://example.com/booking/UUID https://example.com/event/rsvp/KEY https://example.com/reschedule/UUID
	https://example.com/team/join/KEY https://example.com/orders/HEX https://example.com/a?confirmation_code=KEY
	https://example.com/#/share/KEY https://example.com/shared/album/KEY https://share.example.com/KEY
	https://example.com/share?id=UUID https://example.com/share/UUID/doc/plan https://example.com/public-share/KEY
	https://links.example.com/ls/click?upn=KEY https://email.example.com/c/KEY https://click.e.example.com/?qs=HEX
	https://substack.com/redirect/UUID https://x.us1.list-manage.com/track/click?u=HEX&id=1
	https://www-nature-com.uni.idm.oclc.org/articles/1 https://doi-org.libproxy.example.edu/10.1/2
	https://www-jstor-org.proxy.library.example.edu/stable/1 https://www.zotero.org/ann/items/ABCD2345
	https://www.google.com/url?q=https://example.com/delete/KEY https://out.example.com/?to=https%3A%2F%2Fexample.com%2Fshare%2FKEY
	https://l.facebook.com/l.php?u=https%3A%2F%2Fexample.com%2F%3Ftoken%3D1 https://example.com/?utm_source=a&token=1
	https://www.google.com/url?q=https://example.com/a#access_token=1
`),
];

export const ORDINARY = [
	...cases.ordinary,
	...list(`
	https://github.com/a/share/commit/HEX https://github.com/a/b/blob/HEX/src/login https://gist.github.com/ann/HEX
	https://raw.githubusercontent.com/a/b/HEX/delete https://example.com/shared/images/UUID.png
	https://example.com/share/how-oaks-talk-0a1b2c3d4e5f https://example.com/docs/delete/deleteObjectsV2Command
	https://example.com/api/cancel?view=graph-rest-1.0 https://example.com/login?next=%2Farticles%2F2020
	https://example.com/how-to-delete-your-account/UUID https://example.com/articles/UUID https://example.com/session/UUID
	https://example.com/share/1234567890123456789 https://example.com/snapshot/2020-01-02T03-04-05
	https://example.com/join/%E3%81%82%E3%81%84%E3%81%86%E3%81%88 https://example.com/share/internationalization
	https://open.spotify.com/track/KEY https://www.youtube.com/channel/KEY https://example.com/list?pageToken=KEY
	https://www.zotero.org/groups/1/items/ABCD2345 https://www.zotero.org/support/sync https://proxy.golang.org/a
	https://mail.python.org/pipermail/a/1.html https://example.com/map?utm_zone=33&source=a&si=1&r=2&cid=3
	https://example.com/url?q=https://example.org/ https://www.google.com/url?q=oak https://example.com/?a=1&&b
`),
];

export const SENT_AS: [string, string][] = [
	...Object.entries<string>(cases.sentAs),
	...`
	https://example.com/a?q=a+b%20c%2f&UTM_Source=x&flag&e=%E9&&z=#top https://example.com/a?q=a+b%20c%2f&flag&e=%E9&&z=
	https://example.com/b?utm_source=feed;id=7&gclid=1 https://example.com/b?utm_source=feed;id=7
	https://example.com/c?utm_term=ann%40example.org&mkt_tok=KEY&ck_subscriber_id=1 https://example.com/c
	https://youtu.be/dQw4w9WgXcQ?si=KEY&t=5 https://youtu.be/dQw4w9WgXcQ?t=5
	https://www.google.co.uk/url?q=&url=https%3A%2F%2Fexample.com%2Fd%3Fa%3D1+2%2526%26utm_id%3D1 https://example.com/d?a=1+2%26
	https://eur01.safelinks.protection.outlook.com/?url=https%3A%2F%2Fexample.com%2Fe&data=05%7Cann%40example.org https://example.com/e
	https://urldefense.proofpoint.com/v2/url?u=https-3A__example.com_f-2Dg&d=1 https://example.com/f-g
	https://www.youtube.com/redirect?redir_token=KEY&q=https%3A%2F%2Fexample.com%2Fh https://example.com/h
	https://href.li/?https://www.google.com/url?q=https://example.com/i https://example.com/i`
		.trim()
		.split("\n")
		.map((line) => list(line) as [string, string]),
];
