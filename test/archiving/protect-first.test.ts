import { describe, expect, test } from "vitest";
import { isStatusImage } from "../../src/archiving/plan/status-images";
import { forecastOf } from "../../src/archiving/report/forecast";
import { progressOf } from "../../src/archiving/report/progress";
import { undoLastRun } from "../../src/vault/undo";
import { DAY, MINUTE } from "../simulator";
import { mixedVault } from "../support/mixed-vault";
import { archived, countArchiveLinks, pages } from "../support/samples";
import { TestVault } from "../support/vault";

const OLD = "20150101000000";
const URLS = pages(20);
const LAST = URLS.at(-1);
const submitted = (vault) => vault.wayback.submissions.map(({ url }) => url);
const pass = (vault, time) => vault.clock.run(vault.clock.sleep(time));

function oldVault(text = URLS.join("\n\n"), options = {}) {
	const vault = new TestVault(text, options);
	for (const url of URLS) vault.wayback.addCapture(url, Date.UTC(2015, 0, 1));
	return vault;
}

/** Starts a run, and lets it go on until only refreshes are left. */
async function untilRefreshing(vault) {
	const started = await vault.start();
	await pass(vault, MINUTE / 2);
	expect(progressOf(vault.engine, started.run).refreshing).toMatchObject({ total: 20 });
	return started;
}

describe("a wide run", () => {
	test.each([
		["append", URLS.join("\n\n"), {}],
		["replace", URLS.map((url) => `[x](${url})`).join(" "), { mode: "replace" }],
		["property", `---\nsource: ${LAST}\n---\n${URLS.join("\n\n")}`, { properties: ["source"] }],
	])(
		"%s: links first, ends as a narrow run does, and is undone at once",
		async (_, text, profile) => {
			const narrow = oldVault(text, { profile });
			await narrow.archive({ urgent: true });
			const vault = oldVault(text, { profile });
			const { run, ended } = await untilRefreshing(vault);
			expect(vault.text()).toContain(`${OLD}/${LAST}`);
			expect(await vault.clock.run(ended)).toBe("finished");
			expect(vault.text()).toBe(narrow.text());
			for (const { result } of run.plan.notes[0].links) {
				expect(result.status).toBe("inserted");
				expect(result.snapshot.address).not.toContain(OLD);
			}
			expect((await vault.clock.run(undoLastRun(vault.engine))).missed).toEqual([]);
			expect(vault.text()).toBe(text);
		},
	);

	test("captures pages with nothing, then badges, then pages with an older snapshot", async () => {
		const [badge, fresh] = ["https://img.shields.io/npm/v/a", "https://example.com/new"];
		const vault = oldVault([badge, URLS[0], fresh].join("\n\n"));
		await vault.archive();
		expect(submitted(vault)).toEqual([fresh, badge, URLS[0]]);
	});

	test("leaves alone an archive link that the user has changed or deleted, or had before", async () => {
		const earlier = archived(URLS[17], OLD);
		const vault = oldVault(`${URLS.join("\n\n")}\n\nMine: ${earlier}`);
		const { ended } = await untilRefreshing(vault);
		const relabelled = archived(URLS[18], OLD).replace("Archived on", "Read on");
		vault.type(
			vault.text().replace(archived(LAST, OLD), LAST).replace(archived(URLS[18], OLD), relabelled),
		);
		await vault.clock.run(ended);
		expect(vault.text().split("\n\n").slice(17)).toEqual([
			archived(URLS[17]),
			relabelled,
			LAST,
			`Mine: ${earlier}`,
		]);
		expect(submitted(vault).sort()).toEqual(URLS.slice(0, 18).sort());
	});

	test.each(["append", "replace"])("%s: a new process finishes the refreshes", async (mode) => {
		const vault = oldVault(undefined, { profile: { mode } });
		const { run } = await untilRefreshing(vault);
		await vault.clock.run(run.halt("stopped"));
		expect(vault.text()).toContain(OLD);
		vault.restart();
		expect(await vault.archive()).toMatchObject({ state: "finished", failed: 0, waiting: 0 });
		expect(vault.text()).not.toContain(OLD);
		expect(submitted(vault).sort()).toEqual(URLS.toSorted());
		await vault.clock.run(undoLastRun(vault.engine));
		expect(vault.text()).toBe(URLS.join("\n\n"));
	});

	test("goes on refreshing after a pause, and loses nothing when cancelled", async () => {
		const vault = oldVault();
		const { run } = await untilRefreshing(vault);
		await vault.clock.run(run.halt("paused"));
		const before = run.refreshed;
		void run.proceed();
		await pass(vault, MINUTE);
		await vault.clock.run(run.halt("cancelled"));
		expect(run.refreshed).toBeGreaterThan(before);
		expect(countArchiveLinks(vault.text())).toBe(20);
		expect(run.plan.notes[0].links.map(({ result }) => result.status)).toEqual(
			URLS.map(() => "inserted"),
		);
		expect(vault.failures()).toEqual([]);
	});

	test("does not wait for tomorrow to refresh, and logs no failure", async () => {
		const vault = oldVault(undefined, { keys: false });
		const start = vault.clock.now();
		vault.engine.stores.usage.setRecentTimes("wayback anonymous day", Array(195).fill(start));
		expect(await vault.archive()).toMatchObject({ state: "finished", inserted: 20, failed: 0 });
		expect(submitted(vault)).toHaveLength(5);
		expect(vault.clock.now() - start).toBeLessThan(10 * MINUTE);
		expect(vault.failures()).toEqual([]);
	});

	test("writes no older snapshot without fallBack", async () => {
		const vault = oldVault(undefined, { profile: { fallBack: false } });
		const { run, ended } = await vault.start();
		await vault.clock.run(ended);
		expect(run.plan.refreshes).toEqual([]);
		expect(JSON.stringify(vault.engine.stores.journal.file.values())).not.toContain(OLD);
	});
});

test.each([
	["https://github.com/a/b/actions/workflows/ci.yml/badge.svg?branch=main", true],
	["https://travis-ci.org/a/b.svg", true],
	["https://avatars.githubusercontent.com/u/1", true],
	["https://example.com/t/pixel.gif?id=1", true],
	["https://example.com/blog/how-to-earn-badges", false],
	["https://example.com/badger.png", false],
])("%s is a status image: %s", (url, expected) => {
	expect(isStatusImage(url)).toBe(expected);
});

describe("the estimate", () => {
	test.each([true, false])("is near the time that a run takes (keys: %s)", async (keys) => {
		const { vault } = mixedVault(400, { keys });
		const { seconds } = await forecastOf(vault.engine, await vault.plan());
		const start = vault.clock.now();
		const { run } = await vault.start();
		await pass(vault, 2 * MINUTE);
		const refined = 2 * MINUTE + progressOf(vault.engine, run).timeLeft;
		while (!progressOf(vault.engine, run).refreshing) await pass(vault, MINUTE / 4);
		const taken = vault.clock.now() - start;
		await vault.clock.run(run.halt("cancelled"));
		for (const estimate of [seconds.likely * 1000, refined]) {
			expect(estimate / taken).toBeGreaterThan(0.6);
			expect(estimate / taken).toBeLessThan(1.4);
		}
	});

	test("allows for the daily cap without keys, and for today's captures", async () => {
		const vault = new TestVault(pages(500).join("\n\n"), { keys: false });
		const now = vault.clock.now();
		const endsOnDay = async () => {
			const { seconds } = await forecastOf(vault.engine, await vault.plan({ snapshot: "new" }));
			return Math.floor((now + seconds.likely * 1000) / DAY) - Math.floor(now / DAY);
		};
		expect(await endsOnDay()).toBe(2);
		vault.engine.stores.usage.setRecentTimes("wayback anonymous day", Array(150).fill(now));
		expect(await endsOnDay()).toBe(3);
	});
});
