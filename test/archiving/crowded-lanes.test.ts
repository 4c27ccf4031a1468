import { expect, test } from "vitest";
import { MINUTE } from "../simulator";
import { archived, countArchiveLinks, pages } from "../support/samples";
import { TestVault } from "../support/vault";

const MANY = pages(350);

test("few tasks wait in a lane, yet none is idle and no look-up is repeated", async () => {
	const vault = new TestVault(MANY.join("\n"));
	const { findLane, capturer } = vault.engine.providers.get("wayback");
	const { run, ended } = await vault.start();
	await vault.clock.advance(1000);
	expect(findLane.waiting).toBeLessThan(120);
	await vault.clock.advance(2 * MINUTE);
	expect(capturer.slots.waiting).toBeLessThan(120);
	expect(run.counts).toMatchObject({ waiting: 0, looking: 0 });

	expect(await vault.clock.run(ended)).toBe("finished");
	const { submissions } = vault.wayback;
	expect(submissions.at(-1).time - submissions[0].time).toBeLessThan((350 / 7) * MINUTE);
	expect(vault.requestsTo(MANY[349])).toHaveLength(vault.requestsTo(MANY[0]).length);
	expect([countArchiveLinks(vault.text()), vault.simulator.violations]).toEqual([350, []]);
});

test("a page keeps its old snapshot and its reasons while it waits", async () => {
	const blocked = MANY.map((_, index) => `https://x.com/${index}`);
	const vault = new TestVault(blocked.join("\n"), { profile: { chain: ["arquivo", "wayback"] } });
	vault.wayback.addCapture(blocked[348], "2020-06-01");
	expect(await vault.archive()).toMatchObject({ inserted: 1, failed: 349 });
	expect(vault.text()).toContain(archived(blocked[348], "20200601000000"));
	expect([...new Set(vault.failures().map(({ reason }) => reason))]).toEqual([
		"Arquivo.pt: It has no snapshot of this page. The Wayback Machine does not capture this site.",
	]);
});

test("a page can be left out while it waits, and a pause reaches the others", async () => {
	const vault = new TestVault(MANY.join("\n"));
	const { run } = await vault.start();
	await vault.clock.advance(2 * MINUTE);
	run.drop(run.plan.tasks[200]);
	await vault.clock.advance(30 * MINUTE);
	await vault.clock.run(run.halt("paused"));
	const { done, waiting } = run.counts;
	expect([waiting > 100, done + waiting]).toEqual([true, 349]);

	expect(await vault.clock.run(run.proceed())).toBe("finished");
	const submitted = vault.wayback.submissions.map(({ url }) => url);
	expect(submitted.sort()).toEqual(MANY.toSpliced(200, 1).sort());
});

test("the current note goes ahead of them all", async () => {
	const vault = new TestVault({ "Big.md": MANY.join("\n"), "Note.md": MANY[349] });
	await vault.start({}, [{ note: "Big.md" }]);
	await vault.clock.advance(2 * MINUTE);
	await vault.start({ urgent: true }, [{ note: "Note.md" }]);
	await vault.clock.advance(1.5 * MINUTE);
	expect(vault.text()).toBe(archived(MANY[349]));
});

test("offline, a long run still says so within a minute", async () => {
	const vault = new TestVault(pages(2000).join("\n"));
	vault.simulator.offline = true;
	const start = vault.clock.now();
	expect(await vault.archive()).toMatchObject({ state: "offline", waiting: 2000 });
	expect(vault.clock.now() - start).toBeLessThan(MINUTE);
});
