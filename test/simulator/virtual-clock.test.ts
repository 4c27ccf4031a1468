import { readdir } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { DAY, Random, VirtualClock } from "./index";

test("timers fire by time, then in the order they were set, unless cancelled", async () => {
	const clock = new VirtualClock(0);
	const random = new Random(1, "delays");
	const timers = Array.from({ length: 2000 }, (_, id) => ({ id, due: random.between([0, 99]) }));
	const fired: typeof timers = [];
	const cancels = timers.map(({ id, due }) =>
		clock.after(due, () => fired.push({ id, due: clock.now() })),
	);
	cancels.filter((_, id) => id % 4 === 0).forEach((cancel) => cancel());
	expect(clock.pendingTimers).toBe(1500);
	await clock.advance(100);
	expect(fired).toEqual(timers.filter(({ id }) => id % 4 !== 0).sort((a, b) => a.due - b.due));
	expect([clock.now(), clock.pendingTimers]).toEqual([100, 0]);
});

test("run gives the result or the error, and leaves later timers pending", async () => {
	const clock = new VirtualClock(0);
	clock.after(DAY, () => {});
	expect(await clock.run(clock.sleep(5).then(() => "done"))).toBe("done");
	const failing = clock.sleep(5).then(() => Promise.reject(new Error("broken")));
	await expect(clock.run(failing)).rejects.toThrow("broken");
	expect([clock.now(), clock.pendingTimers]).toEqual([10, 1]);
});

test("time stands still during immediates and file-system calls", async () => {
	const clock = new VirtualClock(0);
	clock.after(1, () => {});
	async function work() {
		for (let turn = 0; turn < 5; turn++) await setImmediate();
		await readdir(".");
		return clock.now();
	}
	expect(await clock.run(work())).toBe(0);
});

test("two clocks can run side by side", async () => {
	const clocks = [new VirtualClock(0), new VirtualClock(0)];
	await Promise.all(clocks.map((clock) => clock.run(clock.sleep(7))));
	expect(clocks.map((clock) => clock.now())).toEqual([7, 7]);
});

test("run throws on a deadlock and at the limit", async () => {
	const clock = new VirtualClock();
	await expect(clock.run(new Promise(() => {}))).rejects.toThrow("Deadlock");
	await expect(clock.run(clock.sleep(DAY), { limitMs: 1000 })).rejects.toThrow("limit of 1000");
});
