import { expect, test } from "vitest";
import { defaultProfile } from "../../src/profiles/profile";
import { compileUrlRules } from "../../src/profiles/url-rules";

const route = (url, profile = {}) => compileUrlRules({ ...defaultProfile(), ...profile })(url);
const list = (text) => text.trim().split(/\s+/);

test.each(
	list(`
	http://127.0.0.1/ http://127.1/ http://2130706433/ http://0x7f.0.0.1/ http://0177.0.0.1/ http://0/
	http://①②⑦.0.0.1/ http://%31%30.0.0.1/ http://10.1.2.3./ http://172.31.0.1/ http://192.168.0.1:8080/
	http://169.254.1.1/ http://100.64.0.1/ http://100.127.255.255/ http://224.0.0.1/
	http://[::1]/ http://[::ffff:10.0.0.1]/ http://[fe80::1]/ http://[fd00::1]/ http://[2002:c0a8:1::]/ http://[64:ff9b::a00:1]/
	http://LOCALHOST./ http://app.localhost/ http://printer/ http://nas.local/ http://db.internal/ http://router.home.arpa/
	http://pi.lan/ http://fritz.box/ http://10.0.0.1.nip.io/ https://box.tail1234.ts.net/ https://wiki.corp.example.com/
	https://me@example.com/ https://example.com/?token=1 https://example.com/?API-Key=x https://example.com/?%74oken=1
	https://example.com/?a=1&sig=x https://example.com/?X-Goog-Signature=x https://example.com/a;jsessionid=AB12
	https://example.com/#access_token=x https://example.com/?key=a1B2c3D4e5F6g7H8 https://example.com/?to=ann%40example.org
	https://example.com/reset-password/3f9a81c2d4e5f60718a9 https://example.com/eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.abc
	https://www.google.com/url?q=https%3A%2F%2Fdocs.google.com%2Fdocument%2Fd%2F1Ab https://r.example.com/http://10.0.0.1/x
	https://drive.google.com/file/d/1Ab/view https://www.dropbox.com/scl/fi/abc/x.pdf https://1drv.ms/w/s!Abc
	https://www.notion.so/Plan-0123456789abcdef0123456789abcdef https://us02web.zoom.us/j/123456789 https://meet.example.com/?pwd=x
	https://example.com/?user=bob&pass=x https://example.com/?auth=bob:x https://example.com/?key=123456789012345678
	https://example.com/?access_token_v2=x https://example.com/t?s=0123456789abcdef0123456789abcdef https://dl.dropbox.com/u/1/a.pdf
	https://example.com/unsubscribe/bob@example.org https://example.com/?data=1%7Cbob%40example.org%7C2 https://hooks.zapier.com/hooks/1
	https://lh3.googleusercontent.com/pw/Ab3 https://x.us1.list-manage.com/profile?u=1&e=2
	https://example.com/v2/url?u=https-3A__docs.google.com_document_d_1 https://example.com/v3/__https:/docs.google.com/document/d/1__
	https://example.com/r/https%3A%2F%2Fnas.local%2F https://r.example.com/docs.google.com/document/d/1
	https://mega.nz/file/abc#key https://acme.sharepoint.com/x https://cloud.example.com/s/AbCdEf123456789
`),
)("%s is private", (url) => {
	expect(route(url)).toMatchObject({ reason: "private" });
});

test.each(
	list(`
	https://example.com/ http://172.32.0.1/ http://100.128.0.1/ http://8.8.8.8/ http://[2606:4700::1]/
	https://internals.example.org/ https://local.example.com/ https://example.com/token/how-it-works
	https://example.com/?key=name&code=404 https://example.com/?pageToken=abc https://example.com/#token
	https://www.youtube.com/watch?v=dQw4w9WgXcQ&list=PL1a2B3c4D5e6F7g8H https://example.com/auth/how-to-log-in-with-oauth2
	https://www.dropbox.com/features https://www.notion.so/product https://zoom.us/pricing https://medium.com/@ann/post-1a2b3c4d5e6f
	https://example.com/?src=logo@2x.png https://vimeo.com/123456 https://pkg.example.com/github.com/a/b
	https://github.com/a/b/commit/3f9a81c2d4e5f60718a93f9a81c2d4e5f60718a9
`),
)("%s is public", (url) => {
	expect(route(url)).toHaveProperty("page");
});

test("a URL is checked before and after substitution", () => {
	const substitutions = [
		{ find: "example.com", replace: "wiki.internal", regex: false },
		{ find: "\\?token=.*", replace: "", regex: true },
	];
	expect(route("https://example.com/", { substitutions })).toEqual({
		reason: "private",
		detail: "a host on a private network, after substitution",
	});
	expect(route("https://example.org/?token=1", { substitutions })).toMatchObject({
		reason: "private",
	});
});

test("a profile can allow a pattern, and only that", () => {
	const profile = { allowPrivatePatterns: ["docs.google.com/document/d/1Public"] };
	expect(route("https://docs.google.com/document/d/1Public/edit", profile)).toHaveProperty("page");
	expect(route("https://docs.google.com/document/d/1Other/edit", profile)).toHaveProperty("reason");
});
