import { describe, expect, test } from "vitest";
import { defaultProfile } from "../../src/profiles/profile";
import { listSnapshots } from "../../src/urls/list-snapshots";
import { commonFaults, DAY } from "../simulator";
import { A, B } from "../support/samples";
import { TestVault } from "../support/vault";

const LISTERS = [
	"wayback",
	"archiveToday",
	"megalodon",
	"commonCrawl",
	"permacc",
	"arquivo",
	"archiveIt",
];
const DAYS = ["2019-05-01", "2021-06-01", "2021-07-15", "2024-02-01"];

function setUp(ids = LISTERS) {
	const vault = new TestVault({});
	for (const id of ids)
		for (const day of DAYS) vault.simulator[id].addCapture(A, day, { body: day });
	const list = (names, url = A, options = {}) => {
		const { engine } = vault;
		const all = {
			profile: defaultProfile(),
			signal: new AbortController().signal,
			collection: "123",
			...options,
		};
		return vault.clock.run(
			listSnapshots(
				engine,
				names.map((id) => engine.providers.get(id)),
				url,
				all,
			),
		);
	};
	return { ...vault, clock: vault.clock, list };
}

const daysOf = ({ snapshots }) =>
	snapshots.map(({ time }) => new Date(time).toISOString().slice(0, 10));

describe.each(LISTERS)("%s", (id) => {
	test("lists newest first, within the dates and the limit", async () => {
		const { list, simulator } = setUp([id]);
		expect(daysOf(await list([id]))).toEqual(DAYS.toReversed());
		const range = { from: Date.parse("2019-06-01"), to: Date.parse("2021-06-30") };
		expect(daysOf(await list([id], A, range))).toEqual(["2021-06-01"]);
		expect(daysOf(await list([id], A, { limit: 2 }))).toEqual(["2024-02-01", "2021-07-15"]);
		expect(simulator.violations).toEqual([]);
	});

	test("answers that it has none", async () => {
		expect(await setUp([id]).list([id], B)).toMatchObject({
			success: true,
			snapshots: [],
			errors: [],
		});
	});

	// An empty body is how these two say "none", and half a list of lines may look whole.
	const isTelling = (fault) =>
		fault !== "truncated-body" && !(fault === "empty-body" && /arquivo|archiveIt/.test(id));
	test.each(commonFaults.filter(isTelling))("reports %s, and does not cache it", async (fault) => {
		const { list, simulator, clock } = setUp([id]);
		simulator[id].inject(fault, { times: Infinity });
		expect(await list([id])).toMatchObject({
			success: false,
			snapshots: [],
			errors: [{ provider: id }],
		});
		simulator[id].clearFaults();
		await clock.advance(DAY);
		expect((await list([id])).snapshots).toHaveLength(4);
	});

	test("invents nothing from a reply that is cut short", async () => {
		const { list, simulator } = setUp([id]);
		simulator[id].inject("truncated-body", { times: Infinity });
		expect(DAYS).toEqual(expect.arrayContaining(daysOf(await list([id]))));
	});
});

test("paged replies are followed", async () => {
	const { list, simulator } = setUp();
	simulator.wayback.limits.cdxRowsPerReply = 3;
	simulator.commonCrawl.settings.rowsPerPage = 3;
	simulator.permacc.settings.mostPerPage = 3;
	for (const id of ["wayback", "commonCrawl", "permacc"]) {
		for (const url of [A, "example.com"].slice(0, id === "permacc" ? 1 : 2))
			expect(daysOf(await list([id], url))).toEqual(DAYS.toReversed());
	}
});

test("a page with thousands of captures gives its newest in two requests", async () => {
	const { list, simulator } = setUp([]);
	for (let day = 0; day < 3000; day++) simulator.wayback.addCapture(A, Date.UTC(2010, 0, 1 + day));
	expect([daysOf(await list(["wayback"], A, { limit: 1 })), simulator.requests.length]).toEqual([
		["2018-03-19"],
		2,
	]);
});

test("a domain that the index refuses still lists its front page, and says so", async () => {
	const { simulator, list } = setUp([]);
	simulator.wayback.addCapture("https://example.com/", "2020-01-01");
	simulator.wayback.inject("cdx-gated", { times: 2 });
	const { snapshots, errors } = await list(["wayback"], "example.com");
	expect([snapshots.length, errors[0].reason]).toEqual([1, expect.stringContaining("front page")]);
});

test("a bare host is a domain and a trailing star a prefix, with the newest first across pages", async () => {
	const { list, simulator } = setUp(["wayback"]);
	simulator.wayback.addCapture("https://example.com/zebra", "2001-01-01");
	simulator.wayback.addCapture("https://blog.example.com/", "2025-01-01");
	expect(daysOf(await list(["wayback"], "example.com", { limit: 2 }))).toEqual([
		"2025-01-01",
		"2024-02-01",
	]);
	expect(await list(["wayback", "megalodon"], "example.com/z*")).toMatchObject({
		snapshots: [{ page: "https://example.com/zebra" }],
		unsupported: [{ provider: "megalodon" }],
	});
});

test("one provider's failure hides no other's snapshots", async () => {
	const { list, simulator } = setUp(["wayback", "arquivo"]);
	simulator.wayback.gate(A);
	const result = await list(["wayback", "arquivo", "webcite", "archiveIt"], A, { collection: "" });
	expect(result).toMatchObject({
		success: true,
		errors: [{ provider: "wayback" }],
		unsupported: [{ provider: "webcite" }, { provider: "archiveIt" }],
	});
	expect(result.snapshots).toHaveLength(4);
});

test("a WebCite link is dated from its id, without a request", async () => {
	const { list, simulator } = setUp([]);
	const { snapshots } = await list(["webcite"], "https://www.webcitation.org/6PXmfuYTY");
	expect([new Date(snapshots[0].time).toISOString(), simulator.requests]).toEqual([
		"2014-05-13T16:53:20.000Z",
		[],
	]);
});

test("a listing is cached for seven days, and can be bypassed and cleared per provider", async () => {
	const { list, clock, engine } = setUp();
	const isCached = async (id, options?) => (await list([id], A, options)).fromCache;
	expect([
		await isCached("wayback"),
		await isCached("arquivo"),
		await isCached("wayback"),
		await isCached("wayback", { cacheAge: 0 }),
	]).toEqual([false, false, true, false]);
	await engine.cache.clear("wayback");
	expect([await isCached("wayback"), await isCached("arquivo")]).toEqual([false, true]);
	await clock.advance(7 * DAY);
	expect(await isCached("arquivo")).toBe(false);
});

test("a private URL is not even looked up", async () => {
	const { list, simulator } = setUp([]);
	await expect(list(LISTERS, "nas.local")).rejects.toThrow("private");
	expect(simulator.requests).toEqual([]);
});
