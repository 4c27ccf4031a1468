import { expect, test } from "vitest";
import { PAGE, setUp } from "./test-client";

test("an unknown URL is an ordinary page that honours HEAD and Range", async () => {
	const { send } = setUp();
	expect((await send(PAGE)).text).toContain("<title>Page at example.com/a</title>");
	expect(await send(PAGE, { method: "HEAD" })).toMatchObject({ status: 200, text: "" });
	const part = await send(PAGE, { headers: { Range: "bytes=2-8" } });
	expect(part).toMatchObject({ status: 206, text: "DOCTYPE" });
});

test("redirects are followed unseen, up to a limit", async () => {
	const { send, web } = setUp({ revealFinalUrl: false });
	web.set("https://example.com/old", { redirectTo: "/a" });
	web.set("https://example.com/loop", { redirectTo: "/loop" });
	const response = await send("https://example.com/old");
	expect(response.text).toContain("example.com/a");
	expect(response).not.toHaveProperty("finalUrl");
	await expect(send("https://example.com/loop")).rejects.toThrow("ERR_TOO_MANY_REDIRECTS");
});

test("a host's condition covers its subdomains", async () => {
	const { send, web } = setUp();
	const visit = (request = {}) => send("https://www.example.com/", request);
	web.setHost("example.com", "unknown-host");
	await expect(visit()).rejects.toThrow("ERR_NAME_NOT_RESOLVED");
	web.setHost("example.com", "parked");
	expect((await visit()).text).toContain("for sale");
	web.setHost("example.com", "bot-challenge");
	expect((await visit()).status).toBe(403);
	web.setHost("example.com", { headStatus: 405 });
	expect([(await visit({ method: "HEAD" })).status, (await visit()).status]).toEqual([405, 200]);
});

test("nothing answers offline", async () => {
	const { send, simulator } = setUp({ errors: "node" });
	simulator.offline = true;
	await expect(send(PAGE)).rejects.toMatchObject({ cause: { code: "ENOTFOUND" } });
	expect(simulator.requests).toMatchObject([{ url: PAGE, failure: "offline" }]);
});

test("the peak of open requests is kept for each host", async () => {
	const { http, clock, web } = setUp({ latencyMs: [300, 300] });
	const urls = [PAGE, PAGE, "https://other.example/"];
	await clock.run(Promise.all(urls.map((url) => http.send({ url }))));
	await clock.run(http.send({ url: "https://other.example/" }));
	expect([web.peakConcurrency(), web.peakConcurrency("other.example")]).toEqual([2, 1]);
});

test("a key that leaves its service is a violation, on a redirect too", async () => {
	const { send, web, keyed, keys, violations } = setUp();
	web.set("https://archive.org/away", { redirectTo: PAGE });
	await send("https://archive.org/away", { headers: keyed });
	await send(`https://web.archive.org/?key=${keys.perma}`);
	expect(violations.map(({ detail }) => detail)).toEqual([
		"the access key went to example.com",
		"the secret key went to example.com",
		"the perma key went to web.archive.org",
	]);
});
