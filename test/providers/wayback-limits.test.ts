import { describe, expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "../simulator";
import { A, countArchiveLinks, pages } from "../support/samples";
import { TestVault } from "../support/vault";

describe("limits", () => {
	const note = pages(40).join("\n");

	test("are kept from the start, and from one process to the next", async () => {
		const vault = new TestVault(pages(7).join("\n"));
		await vault.archive();
		vault.restart();
		vault.type(note);
		await vault.archive();
		expect([countArchiveLinks(vault.text()), vault.simulator.violations]).toEqual([40, []]);
	});

	test.each([{ savesPerMinute: 3 }, { concurrentCaptures: 1 }, { replayPerMinute: 20 }])(
		"adapt to %j",
		async (limits) => {
			const vault = new TestVault(note, { simulator: { wayback: { limits } } });
			expect(await vault.archive()).toMatchObject({ inserted: 40 });
			expect(vault.simulator.violations.length).toBeLessThan(9);
			expect(vault.simulator.requests.filter(({ failure }) => failure)).toEqual([]);
		},
	);

	test("more slots are used when the account has them", async () => {
		const minutesWith = async (concurrentCaptures) => {
			const vault = new TestVault(note, {
				simulator: {
					wayback: { limits: { concurrentCaptures }, captureDurationMs: [50_000, 50_000] },
				},
			});
			const start = vault.clock.now();
			await vault.archive();
			return (vault.clock.now() - start) / MINUTE;
		};
		expect(await minutesWith(12)).toBeLessThan((await minutesWith(3)) * 0.6);
	});

	describe("the pace", () => {
		const runWith = async (limits, meanwhile?) => {
			const vault = new TestVault(pages(300).join("\n"), { simulator: { wayback: { limits } } });
			vault.clock.after(20 * MINUTE, () => meanwhile?.(vault));
			expect(await vault.archive()).toMatchObject({ inserted: 300 });
			const times = vault.wayback.submissions.map(({ time }) => time);
			const inMinuteFrom = (start) =>
				times.filter((time) => time >= start && time < start + MINUTE);
			const lastPace = Math.max(...times.slice(-40).map((start) => inMinuteFrom(start).length));
			return [lastPace, vault.simulator.violations.length];
		};

		test.each([
			[{ concurrentCaptures: 3, savesPerMinute: 20 }, 7, 0],
			[{ concurrentCaptures: 12, savesPerMinute: 20 }, 12, 0],
			[{ concurrentCaptures: 12, savesPerMinute: 9 }, 9, 1],
			[{ concurrentCaptures: 12, savesPerMinute: 7 }, 7, 1],
		])("of %j settles at %i a minute, after %i refusals", async (limits, pace, refusals) => {
			expect(await runWith(limits)).toEqual([pace, refusals]);
		});

		test("also steps back when the refusal speaks of sessions", async () => {
			const limits = { concurrentCaptures: 12, savesPerMinute: 20 };
			const [pace] = await runWith(limits, ({ wayback }) =>
				wayback.inject("submit:user-session-limit"),
			);
			expect(pace).toBe(11);
		});
	});

	test("Retry-After is honoured", async () => {
		const vault = new TestVault(A);
		vault.wayback.inject("retry-after-429", { route: "submit" });
		await vault.archive();
		const [first, second] = vault.simulator.requests.filter(({ method }) => method === "POST");
		expect(second.time - first.time).toBeGreaterThanOrEqual(120_000);
	});

	test("the daily quota pauses captures until midnight, while look-ups go on", async () => {
		const vault = new TestVault(
			{ "New.md": pages(5).join("\n"), "Known.md": A },
			{ simulator: { wayback: { limits: { capturesPerDay: 3 } } } },
		);
		vault.wayback.addCapture(A, "2025-12-20");
		const { ended } = await vault.start();
		await vault.clock.advance(HOUR);
		expect([vault.text("New.md"), vault.text("Known.md")].map(countArchiveLinks)).toEqual([3, 1]);
		await vault.clock.run(ended, { limitMs: DAY });
		expect(countArchiveLinks(vault.text("New.md"))).toBe(5);
		expect(vault.wayback.submissions.length).toBeLessThan(7);
	});
});
