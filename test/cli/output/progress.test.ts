import { expect, test } from "vitest";
import { showProgress } from "../../../src/cli/output/progress-display.mts";
import { HOUR, MINUTE } from "../../../src/common/time";
import { Simulator } from "../../simulator";

test.each([
	["moves", (time) => Math.floor(time / 1000)],
	["waits", () => 0],
])("in a pipe, a run that %s for 20 hours is neither noisy nor silent", async (_, settledAt) => {
	const { clock } = new Simulator();
	const times = [clock.now()];
	const pipe = { isInteractive: false, say: () => times.push(clock.now()), setStatus() {} };
	const hide = showProgress(pipe, clock, () => ({
		settled: settledAt(clock.now() - times[0]),
		total: 100_000,
		activity: "Capturing",
	}));
	await clock.advance(20 * HOUR);
	hide();
	const gaps = [...times, clock.now()].slice(1).map((time, index) => time - times[index]);
	expect(gaps[0]).toBeLessThan(MINUTE);
	expect(Math.max(...gaps)).toBeLessThan(10 * MINUTE);
	expect(gaps.length).toBeLessThan(150);
});
