import { describe, expect, test } from "vitest";
import { DAY, errorCodes, HOUR, MINUTE, waybackFaultGroups } from "./index";
import { PAGE, setUp, WAYBACK } from "./test-client";

describe("saving with keys", () => {
	test("a job is pending, then succeeds, then is forgotten", async () => {
		const { clock, submit, status, post } = setUp();
		const { job_id } = (await submit()).json();
		expect((await status(job_id)).status).toBe("pending");
		await clock.advance(15_000);
		const success = { status: "success", original_url: PAGE, timestamp: "20260102030405" };
		const batch = await post("/save/status", { job_ids: `${job_id},invented` });
		expect(batch.json()).toMatchObject([success, { status: "pending" }]);
		await clock.advance(HOUR);
		expect((await status(job_id)).status).toBe("pending");
	});

	test("JSON needs keys and the Accept header", async () => {
		const { post, send, keyed } = setUp();
		expect((await post("/save", { url: PAGE }, { ...keyed, Authorization: "" })).status).toBe(401);
		expect((await send(`${WAYBACK}/save/status/any`)).status).toBe(401);
		expect((await post("/save", { url: PAGE }, { ...keyed, Accept: "" })).text).toContain(
			"watchJob",
		);
	});

	test("a repeat names the earlier job, or none when a window was asked for", async () => {
		const { capture, submit } = setUp();
		const { job_id } = await capture();
		expect((await submit()).json()).toMatchObject({
			job_id,
			message: expect.stringContaining("same snapshot"),
		});
		const windowed = (await submit(PAGE, { if_not_archived_within: "30d" })).json();
		expect(windowed.job_id).toBeNull();
		expect(windowed.message).toContain("after 720 hours");
	});

	test("a capture sees the live page", async () => {
		const { web, capture } = setUp();
		web.set(PAGE, { status: 404 });
		web.set("https://old.example/", { redirectTo: "https://new.example/" });
		web.setHost("gone.example", "unknown-host");
		expect((await capture(PAGE, { capture_all: "true" })).status_ext).toBe("error:not-found");
		expect((await capture(PAGE, { capture_all: "1" })).http_status).toBe(404);
		expect((await capture("https://old.example/")).original_url).toBe("https://new.example/");
		expect((await capture("https://gone.example/")).message).toContain("resolve host gone.example");
		expect((await capture("https://x.com/a")).status_ext).toBe("error:blocked-url");
	});

	test("outlinks become child jobs", async () => {
		const { web, capture, clock, post } = setUp();
		web.set(PAGE, { outlinks: ["https://example.com/b"] });
		const { job_id } = await capture(PAGE, { capture_outlinks: "on" });
		await clock.advance(MINUTE);
		const children = await post("/save/status", { job_id_outlinks: job_id });
		expect(children.json()).toMatchObject([{ original_url: "https://example.com/b" }]);
	});

	test("a fresh capture can stay hidden", async () => {
		const { capture, send, clock } = setUp({ wayback: { visibilityLagMs: HOUR } });
		await capture();
		expect((await send(`${WAYBACK}/web/${PAGE}`)).status).toBe(404);
		await clock.advance(HOUR);
		expect((await send(`${WAYBACK}/web/${PAGE}`)).status).toBe(200);
	});

	test("a seed decides which captures fail", async () => {
		async function outcomes(seed: number) {
			const { capture } = setUp({ seed, wayback: { transientFailureRate: 0.5 } });
			const statuses = [];
			for (let page = 0; page < 20; page++) statuses.push((await capture(PAGE + page)).status);
			return statuses;
		}
		expect(await outcomes(1)).toEqual(await outcomes(1));
		expect(await outcomes(1)).not.toEqual(await outcomes(2));
	});
});

test("the anonymous route leads to the capture, three times a minute", async () => {
	const { send } = setUp({ wayback: { captureDurationMs: [5000, 5000] } });
	const replies = [];
	for (const page of [1, 2, 3, 4]) replies.push(await send(`${WAYBACK}/save/${PAGE}${page}`));
	expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 429]);
	expect(replies[0]!.headers["memento-datetime"]).toBe("Fri, 02 Jan 2026 03:04:05 GMT");
});

describe("limits", () => {
	test("seven saves in a sliding minute", async () => {
		const { submit, clock, violations } = setUp({
			wayback: { limits: { concurrentCaptures: 99 } },
		});
		for (let page = 0; page < 7; page++) await submit(PAGE + page);
		await clock.advance(MINUTE - 1);
		expect((await submit()).status).toBe(429);
		await clock.advance(1);
		expect((await submit()).status).toBe(200);
		expect(violations).toMatchObject([{ kind: "rate-limit" }]);
	});

	test("three captures at once", async () => {
		const { submit, status, violations } = setUp();
		for (const page of [1, 2, 3]) await submit(PAGE + page);
		expect(await status("user")).toMatchObject({ available: 0, processing: 3, daily_captures: 3 });
		expect((await submit()).json().status_ext).toBe("error:user-session-limit");
		expect(violations).toMatchObject([{ kind: "session-limit" }]);
	});

	test("the daily quota resets at midnight in UTC", async () => {
		const { capture, clock, wayback } = setUp();
		wayback.limits.capturesPerDay = 1;
		await capture(`${PAGE}1`);
		await clock.advance(DAY - (clock.now() % DAY) - 1);
		expect((await capture()).message).toContain("cannot make more than 1 captures per day");
		expect((await capture()).status).toBe("success");
	});

	test("five captures of one page in a day", async () => {
		const { capture, wayback } = setUp();
		const again = { if_not_archived_within: "0" };
		for (let count = 0; count < 5; count++) await capture(PAGE, again);
		expect((await capture(PAGE, again)).status_ext).toBe("error:too-many-daily-captures");
		expect(wayback.captures(PAGE)).toHaveLength(5);
	});
});

describe("faults", () => {
	test.each(errorCodes)("error:%s at submit and in the job", async (code) => {
		const { wayback, submit, capture } = setUp();
		wayback.inject(`submit:${code}`);
		wayback.inject(`job:${code}`);
		expect((await submit()).json().status_ext).toBe(`error:${code}`);
		expect(await capture()).toMatchObject({ status_ext: `error:${code}`, resources: [] });
		expect((await capture()).status).toBe("success");
	});

	const { anyRoute, submit: atSubmit } = waybackFaultGroups;
	test.each([...anyRoute, ...atSubmit])("%s changes the reply to a save", (fault) => {
		const [healthy, faulty] = [setUp(), setUp()];
		const injected = faulty.wayback.inject(fault);
		const [expected, actual] = [healthy, faulty].map(({ simulator, keyed }) =>
			simulator.exchange({
				method: "POST",
				url: `${WAYBACK}/save`,
				headers: Object.fromEntries(new Headers(keyed)),
				body: `url=${PAGE}`,
			}),
		);
		expect(actual).not.toEqual(expected);
		expect(injected.hits).toBe(1);
		expect(faulty.violations).toEqual([]);
	});

	test("a fault strikes only its page and route, as often as asked", async () => {
		const { wayback, submit, send } = setUp();
		wayback.inject("html-500", { url: PAGE, route: "submit", times: 2 });
		const replies = [await send(`${WAYBACK}/web/${PAGE}`), await submit(`${PAGE}2`)];
		for (let count = 0; count < 3; count++) replies.push(await submit());
		expect(replies.map(({ status }) => status)).toEqual([404, 200, 500, 500, 200]);
	});

	test("a save that hangs still happens", async () => {
		const { wayback, submit, clock } = setUp();
		wayback.inject("hang");
		await expect(submit()).rejects.toThrow("Deadlock");
		await clock.advance(MINUTE);
		expect(wayback.captures(PAGE)).toHaveLength(1);
	});

	test.each([
		["never-finishes", { status: "pending" }],
		["slow-capture", { status: "pending" }],
		["queued", { status: "pending" }],
		["favicon-as-original", { status: "success", original_url: "https://example.com/favicon.ico" }],
		["error-page-captured", { status: "success", http_status: 503 }],
	] as const)("%s shows in the job's status", async (fault, expected) => {
		const { wayback, capture } = setUp();
		wayback.inject(fault);
		expect(await capture()).toMatchObject(expected);
	});

	test("the anonymous route can give an old capture or an error header", async () => {
		const { wayback, send } = setUp();
		wayback.inject("anonymous-old-capture");
		wayback.inject("anonymous-runtime-error");
		expect((await send(`${WAYBACK}/save/${PAGE}`)).finalUrl).toContain("/web/20260101150405/");
		const { headers } = await send(`${WAYBACK}/save/${PAGE}`);
		expect(headers).toHaveProperty("x-archive-wayback-runtime-error");
	});
});
