import { expect, test } from "vitest";
import { DAY } from "../simulator";
import { cliFolder } from "../support/folder";
import { archived, B, waybackAddress } from "../support/samples";

const GONE = "https://example.com/gone";

test("check exits with 1 once a link is dead, and rescue then protects it", async () => {
	const { everlink, simulator, read } = cliFolder({
		"a.md": `${GONE} ${B} http://nas/`,
		"b.md": `${GONE}#x`,
	});
	simulator.web.set(GONE, "unknown-host");
	simulator.wayback.addCapture(GONE, "2020-06-01");
	const codes = [];
	for (let round = 0; round < 2; round++) {
		codes.push((await everlink("check")).code);
		await simulator.clock.advance(3 * DAY);
	}
	const { code, json } = await everlink("check --json");
	expect([...codes, code]).toEqual([0, 0, 1]);
	expect(json()).toMatchObject({
		links: [
			{ url: GONE, health: "dead", reason: "unknown host", notes: ["a.md", "b.md"] },
			{ url: B, health: "alive" },
		],
		skipped: [{ url: "http://nas/" }],
	});
	expect((await everlink("status")).stdout).toContain(
		"0% of 3 links protected: 3 unprotected\nHealth: 1 working, 2 broken (last checked 2026-01-08)",
	);
	expect((await everlink("rescue a.md --dry-run")).stdout).toContain("1 link to 1 page");
	expect((await everlink("rescue a.md")).code).toBe(0);
	expect(read("a.md")).toBe(`${archived(GONE, "20200601000000")} ${B} http://nas/`);
});

test("a link can be marked dead by hand, and one without a copy is listed as lost", async () => {
	const { everlink } = cliFolder({ "a.md": B });
	expect((await everlink(`check --mark-dead ${B}/typo`)).code).toBe(64);
	expect((await everlink(`check --unmark ${B}`)).code).toBe(64);
	await everlink(`check --mark-dead ${B}`);
	expect(await everlink("rescue")).toMatchObject({
		code: 2,
		stdout: expect.stringContaining(`a.md:1  lost  ${B}`),
	});
	expect((await everlink("check")).code).toBe(1);
	await everlink(`check --unmark ${B}`);
	expect((await everlink("check")).code).toBe(0);
});

test("after one check, check and rescue point to --suspect, and status keeps the two facts apart", async () => {
	const { everlink, simulator, read } = cliFolder({ "a.md": `${GONE}\n${archived(B)}` });
	for (const url of [GONE, B]) simulator.web.set(url, { status: 404 });
	simulator.wayback.addCapture(GONE, "2020-06-01");
	expect((await everlink("status")).stdout).toContain("Health: not checked yet");

	const { stdout, stderr } = await everlink("check");
	expect(stdout).toBe(
		`a.md:1  suspect  ${GONE}  (HTTP 404)  unprotected\na.md:2  suspect  ${B} -> ${waybackAddress(B)}  (HTTP 404)  protected\n`,
	);
	expect(stderr).toMatch(/2 broken, 1 has a snapshot, 1 not looked up yet[^]*rescue --suspect/);
	expect(simulator.requests.filter(({ url }) => url.includes("archive.org"))).toEqual([]);
	expect((await everlink("status --json")).json()).toMatchObject({
		links: { total: 2, protected: 1, unprotected: 0, suspect: 1, dead: 0, lost: 0 },
		domains: [{ domain: "example.com", exposed: 1, ailing: 1 }],
		protection: { protected: 1, unprotected: 1 },
		health: { working: 0, broken: 2 },
	});

	expect((await everlink("rescue")).stderr).toMatch(/1 broken link .*rescue --suspect/);
	await everlink("rescue --suspect");
	expect(read("a.md")).toContain(archived(GONE, "20200601000000"));
	expect((await everlink("rescue")).stderr).not.toContain("--suspect");
});

test("a rescue edits no note when the profile only records", async () => {
	const { everlink, simulator, read } = cliFolder({
		"a.md": GONE,
		"record.json": JSON.stringify({ profiles: { default: { mode: "record" } } }),
	});
	simulator.web.set(GONE, { status: 404 });
	simulator.wayback.addCapture(GONE, "2020-06-01");
	await everlink("check");
	await everlink("rescue --suspect --config record.json");
	expect(read("a.md")).toBe(GONE);
	expect((await everlink("status --config record.json")).stdout).toContain("100% of 1 link");
});

test("offline, check says so and records nothing", async () => {
	const { everlink, simulator } = cliFolder({ "a.md": B });
	simulator.offline = true;
	const { code, json } = await everlink("check --json");
	expect([code, json().state, json().links]).toEqual([2, "offline", []]);
});
