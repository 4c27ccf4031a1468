import { describe, expect, test } from "vitest";
import { HOUR, MINUTE } from "../simulator";
import { A, archived, B, countArchiveLinks, pages } from "../support/samples";
import { TestVault } from "../support/vault";

const DEAD = Array.from({ length: 6 }, (_, index) => `https://dead${index}.example.org/page`);

describe("without keys", () => {
	const keyless = (urls) => new TestVault(urls.join("\n"), { keys: false, simulator: {} });

	test.each(["anonymous-520", "anonymous-523", "job:no-captures", "job:not-found"])(
		"six pages that give %s cost one try each, and the others are captured",
		async (fault) => {
			const vault = keyless([...DEAD, ...pages(20)]);
			for (const url of DEAD) vault.wayback.inject(fault, { url, times: Infinity });
			expect(await vault.archive()).toMatchObject({ inserted: 20, failed: 6 });
			expect([vault.requestsTo("/save/").length, vault.simulator.violations]).toEqual([26, []]);
		},
	);

	test("pages that give a fault like the route's own do not end the run", async () => {
		const vault = keyless([...DEAD, ...pages(20)]);
		for (const url of DEAD)
			vault.wayback.inject("html-500", { url, route: "anonymous", times: Infinity });
		expect(await vault.archive()).toMatchObject({ inserted: 20, failed: 6 });
		expect(vault.requestsTo("/save/").length).toBeLessThanOrEqual(32);
	});

	test.each(["html-500", "html-429", "hang"])("a spell of %s is waited out", async (fault) => {
		const vault = keyless(pages(20));
		const spell = vault.wayback.inject(fault, { route: "anonymous", times: Infinity });
		vault.clock.after(6 * MINUTE, () => spell.cancel());
		await vault.archive();
		expect(countArchiveLinks(vault.text())).toBeGreaterThanOrEqual(18);
	});
});

describe.each([true, false])("refusals, with keys: %s", (keys) => {
	const SITE = Array.from({ length: 8 }, (_, index) => `https://big.example.org/${index}`);

	test.each(["message:host-daily-limit", "message:host-daily-limit-of-user"])(
		"%s spares the host's other pages",
		async (fault) => {
			const vault = new TestVault([...SITE, A].join("\n"), { keys });
			for (const url of SITE) vault.wayback.inject(fault, { url });
			const { inserted, reasons } = await vault.archive();
			expect([inserted, vault.wayback.submissions.length]).toEqual([1, 2]);
			expect(reasons[7]).toContain("This site has had its most captures for today");

			vault.wayback.clearFaults();
			await vault.clock.advance(24 * HOUR);
			expect(await vault.archive()).toMatchObject({ inserted: 8 });
		},
	);

	test("a page on the block list is sent once", async () => {
		const vault = new TestVault(`${A}\n${B}`, { keys });
		vault.wayback.inject("message:url-block-list", { url: A, times: Infinity });
		expect(await vault.archive()).toMatchObject({ inserted: 1 });
		expect(vault.failures()).toMatchObject([{ attempts: 1, retryCanHelp: false }]);
	});

	test("a blocked IP address halts the submissions", async () => {
		const vault = new TestVault(pages(10).join("\n"), { keys });
		vault.wayback.inject("message:ip-block-list", { times: Infinity });
		const { reasons } = await vault.archive();
		expect(reasons[9]).toContain("blocks your IP address");
		expect(vault.wayback.submissions).toHaveLength(1);
	});
});

describe.each(["queued-25-minutes", "queued", "queued-15-hours"])("a job that is %s", (fault) => {
	test("is followed to its end, with few requests", async () => {
		const vault = new TestVault(A);
		vault.wayback.inject(fault);
		await vault.archive();
		expect([vault.text(), vault.wayback.submissions.length]).toEqual([archived(A), 1]);
		expect(vault.simulator.requests.length).toBeLessThan(250);
	});

	test("holds no slot and is not sent again after a restart", async () => {
		const waiting = pages(4);
		const vault = new TestVault([...waiting, ...DEAD, A].join("\n"), { simulator: {} });
		for (const url of waiting) vault.wayback.inject(fault, { url });
		const { run, ended } = await vault.start();
		await vault.clock.advance(20_000);
		await vault.clock.run(run.halt("stopped"));
		await vault.clock.run(ended);
		await vault.clock.advance(15 * MINUTE);
		vault.restart();
		const resumed = vault.work();
		await vault.clock.advance(5 * MINUTE);
		expect(countArchiveLinks(vault.text())).toBe(7);
		await vault.clock.run(resumed);
		expect([countArchiveLinks(vault.text()), vault.wayback.submissions.length]).toEqual([11, 11]);
	});

	test("is found by a look-up when the archive has forgotten it", async () => {
		const vault = new TestVault(A, { simulator: {} });
		vault.wayback.inject(fault);
		const { run, ended } = await vault.start();
		await vault.clock.advance(MINUTE);
		await vault.clock.run(run.halt("stopped"));
		await vault.clock.run(ended);
		await vault.clock.advance(17 * HOUR);
		vault.restart();
		await vault.archive();
		expect([countArchiveLinks(vault.text()), vault.wayback.submissions.length]).toEqual([1, 1]);
	});

	test("is given up in the end if it never runs", async () => {
		const vault = new TestVault(A);
		vault.wayback.inject(fault);
		vault.wayback.inject("never-finishes");
		await vault.archive();
		expect(vault.failures()).toMatchObject([{ stage: "pending", retryCanHelp: true }]);
	});
});
