import { expect, test } from "vitest";
import { DAY } from "../simulator";
import { cliFolder } from "../support/folder";
import { archived, B } from "../support/samples";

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
		"0% of 3 links protected: 0 protected, 1 unprotected, 0 suspect, 2 dead, 0 lost",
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

test("offline, check says so and records nothing", async () => {
	const { everlink, simulator } = cliFolder({ "a.md": B });
	simulator.offline = true;
	const { code, json } = await everlink("check --json");
	expect([code, json().state, json().links]).toEqual([2, "offline", []]);
});
