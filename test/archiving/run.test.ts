import { describe, expect, test } from "vitest";
import { forecastOf } from "../../src/archiving/report/forecast";
import { progressOf } from "../../src/archiving/report/progress";
import { scanNotes } from "../../src/archiving/report/scan";
import { HOUR, MINUTE, SECOND } from "../simulator";
import { A, archived, B, countArchiveLinks, pages } from "../support/samples";
import { TestVault } from "../support/vault";

const REAL_TIME = { simulator: {} };

describe("few captures", () => {
	test("one per page, whatever links and notes share it", async () => {
		const vault = new TestVault({ "a.md": `${A} ${A}#x`, "b.md": "[x](https://EXAMPLE.com/a)" });
		expect(await vault.archive()).toMatchObject({ inserted: 3 });
		expect(vault.wayback.submissions).toHaveLength(1);
	});

	test("the current note goes ahead of a vault run, and they share their captures", async () => {
		const all = pages(100);
		const vault = new TestVault({ "Big.md": all.join("\n"), "Note.md": all[99] });
		const wide = await vault.start({}, [{ note: "Big.md" }]);
		await vault.clock.advance(2 * MINUTE);
		await vault.start({ urgent: true }, [{ note: "Note.md" }]);
		await vault.clock.advance(1.5 * MINUTE);
		expect(vault.text()).toBe(archived(all[99]));
		await vault.clock.run(wide.ended);
		expect([vault.wayback.submissions.length, vault.simulator.violations]).toEqual([100, []]);
	});

	test("a retry waits without holding a slot", async () => {
		const [first, ...rest] = pages(4);
		const vault = new TestVault(
			{ "Note.md": first, "Rest.md": rest.join("\n") },
			{ simulator: { wayback: { limits: { concurrentCaptures: 1 } } } },
		);
		vault.wayback.inject("submit:too-many-requests", { url: first });
		await vault.start();
		await vault.clock.advance(100 * SECOND);
		expect([vault.text(), vault.text("Rest.md")].map(countArchiveLinks)).toEqual([0, 3]);
	});
});

describe("note-date", () => {
	test.each([
		["Note.md", "---\ncreated: 2019-03-01\ndate: 2023-01-01\n---\n", "20180101000000"],
		["2010-01-01.md", '---\ndate: "[[2021-01-01]]"\n---\n', "20190302000000"],
		["202003021200 Idea.md", "", "20190302000000"],
		["2010-01-01.md", "", "20180101000000"],
		["Note.md", "", "20220101000000"],
	])("%s with %j gets %s", async (note, properties, timestamp) => {
		const vault = new TestVault({ [note]: properties + A });
		for (const day of ["2018-01-01", "2019-03-02", "2022-01-01", "2025-06-01"])
			vault.wayback.addCapture(A, day, { body: day });
		vault.wayback.addCapture(A, "2020-12-01", { status: 503 });
		await vault.archive({ snapshot: "note-date" });
		expect([vault.text(note), vault.wayback.submissions]).toEqual([
			properties + archived(A, timestamp),
			[],
		]);
	});

	test("a page with no capture gets one, once for all its dates", async () => {
		const vault = new TestVault({ "2019-01-01.md": A, "2020-01-01.md": A });
		expect(await vault.archive({ snapshot: "note-date" })).toMatchObject({ inserted: 2 });
		expect(vault.wayback.submissions).toHaveLength(1);
	});
});

describe("control", () => {
	test("a pause sends nothing, lands what it has, and resumes without repeating a capture", async () => {
		const vault = new TestVault(pages(20).join("\n"), REAL_TIME);
		const { run } = await vault.start();
		await vault.clock.advance(25 * SECOND);
		await vault.clock.run(run.halt("paused"));
		const requests = vault.simulator.requests.length;
		await vault.clock.advance(10 * MINUTE);
		expect([vault.simulator.requests.length, vault.clock.pendingTimers]).toEqual([requests, 0]);
		expect(countArchiveLinks(vault.text())).toBeGreaterThan(0);
		expect(await vault.clock.run(run.proceed())).toBe("finished");
		expect([countArchiveLinks(vault.text()), vault.wayback.submissions.length]).toEqual([20, 20]);
	});

	test("a cancelled run leaves nothing to resume", async () => {
		const vault = new TestVault(pages(20).join("\n"));
		const { run } = await vault.start();
		await vault.clock.advance(3 * SECOND);
		await vault.clock.run(run.halt("cancelled"));
		vault.restart();
		expect(await vault.archive({}, [])).toMatchObject({ inserted: 0 });
		expect(vault.engine.stores.snapshots.queue.count).toBe(0);
	});

	test("one page can be left out", async () => {
		const vault = new TestVault(`${A} ${B}`);
		const { run, ended } = await vault.start();
		await vault.clock.advance(10);
		run.drop(run.plan.tasks[0]);
		await vault.clock.run(ended);
		expect([vault.text(), vault.failures()]).toEqual([`${A} ${archived(B)}`, []]);
	});

	test("the forecast counts, and the progress says why it waits", async () => {
		const vault = new TestVault({
			"a.md": `${pages(70).join("\n")} \`${A}\``,
			"b.md": pages(1)[0],
			"c.md": "",
		});
		expect(await forecastOf(vault.engine, await vault.plan())).toMatchObject({
			notesRead: 3,
			notes: 2,
			links: 71,
			pages: 70,
			skipped: [{ reason: "code", links: 1 }],
			services: [{ provider: "wayback", captures: true }],
			seconds: { most: 600 },
		});
		expect(vault.simulator.requests).toEqual([]);
		vault.wayback.inject("retry-after-429", { route: "submit" });
		const { run } = await vault.start();
		await vault.clock.advance(MINUTE);
		expect(progressOf(vault.engine, run).activity).toBe(
			"Wayback Machine asked us to slow down; going on in 1 min",
		);
	});
});

test.each(["recent", "note-date"] as const)(
	"a scan forecasts what a %s plan does",
	async (snapshot) => {
		// The due link in the later note turns the first note's look-up into a sure capture.
		const notes = { "2020-01-01.md": `${A} ${B} ${B}`, "2021-01-01.md": `${archived(A)} \`${B}\`` };
		const vault = new TestVault(notes, { profile: { refreshDays: 0 } });
		const scan = scanNotes(
			vault.engine,
			vault.spec({ snapshot }),
			Object.keys(notes),
			() => undefined,
		);
		const { forecast } = await vault.clock.run(scan);
		expect(forecast).toMatchObject({ links: 4, pages: 2, notes: 2 });
		expect(forecast).toEqual(await forecastOf(vault.engine, await vault.plan({ snapshot })));
	},
);

describe("resuming", () => {
	async function stoppedAfter(milliseconds, text, options = {}) {
		const vault = new TestVault(text, REAL_TIME);
		const { run } = await vault.start(options);
		await vault.clock.advance(milliseconds);
		await vault.clock.run(run.halt("stopped"));
		vault.restart();
		return vault;
	}

	test("offline, the run says so within a minute and keeps its work", async () => {
		const vault = new TestVault(pages(500).join("\n"));
		vault.simulator.offline = true;
		const start = vault.clock.now();
		expect(await vault.archive()).toMatchObject({ state: "offline", waiting: 500, failed: 0 });
		expect(vault.clock.now() - start).toBeLessThan(MINUTE);
		expect(vault.simulator.requests.length).toBeLessThan(12);
		vault.simulator.offline = false;
		vault.restart();
		expect(await vault.archive({}, [])).toMatchObject({ inserted: 500 });
	});

	test("an expired job is settled by a look-up", async () => {
		const vault = await stoppedAfter(3 * SECOND, A);
		await vault.clock.advance(2 * HOUR);
		expect(await vault.archive({}, [])).toMatchObject({ inserted: 1 });
		expect([vault.wayback.submissions.length, vault.requestsTo("/status/spn2")]).toEqual([1, []]);
	});

	test("a force run that is given again captures only what is left", async () => {
		const vault = await stoppedAfter(
			70 * SECOND,
			pages(20)
				.map((page) => archived(page, "20200101000000"))
				.join("\n"),
			{ force: true },
		);
		await vault.clock.advance(2 * HOUR);
		await vault.archive({ force: true });
		expect([vault.text().includes("2020"), vault.wayback.submissions.length]).toEqual([false, 20]);
	});

	test("it sends nothing that was added or ignored since", async () => {
		const vault = await stoppedAfter(0, `${A} ${B}`);
		vault.type(`${A} ${B} https://example.net/`);
		vault.profile = { ignoredDomains: ["example.org"] };
		await vault.archive({}, []);
		expect(vault.wayback.submissions.map(({ url }) => url)).toEqual([A]);
	});

	test("a store that cannot be written stops the run before a note is touched", async () => {
		const vault = new TestVault(A);
		const full = async () => Promise.reject(new Error("the disk is full"));
		vault.restart((ports) => ({ ...ports, storage: { ...ports.storage, append: full } }));
		await expect(vault.archive()).rejects.toThrow("the disk is full");
		expect([vault.text(), await vault.storage.list("locks")]).toEqual([A, []]);
	});
});
