import { MINUTE } from "../simulator";
import { mixedVault } from "../support/mixed-vault";
import { mean, median, report } from "./report";

async function simulate(seed: number, snapshot: "recent" | "note-date") {
	const { vault } = mixedVault(400, { seed });
	const start = vault.clock.now();
	const { inserted } = await vault.archive({ snapshot });
	const { submissions } = vault.wayback;
	const minutes = (vault.clock.now() - start) / MINUTE;
	return {
		inserted,
		minutes,
		share: submissions.length / 7 / minutes,
		submissions: submissions.length,
		refusals: vault.simulator.violations.length,
	};
}

export async function benchArchiving(seeds: number) {
	const [recent, dated] = [[], []];
	for (let seed = 1; seed <= seeds; seed++) {
		recent.push(await simulate(seed, "recent"));
		dated.push(await simulate(seed, "note-date"));
	}
	const range = (values, digits) =>
		`${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)}`;
	const of = (runs, key) => runs.map((run) => run[key]);
	const all = [...recent, ...dated];
	const short = all.filter(({ inserted, refusals }) => inserted < 400 || refusals > 0).length;
	report(
		"Links archived, and refusals",
		`${range(of(all, "inserted"), 0)}, ${range(of(all, "refusals"), 0)}; ${short} of ${all.length} runs fall short`,
		"400, 0",
		short === 0,
	);
	const shares = of(recent, "share").map((share) => share * 100);
	const slow = shares.filter((share) => share < 93).length;
	const figure = `${range(of(recent, "minutes"), 1)} simulated min for ${range(of(recent, "submissions"), 0)} submissions, ${range(shares, 1)}% of the floor, ${mean(shares).toFixed(1)}% on average; ${slow} of ${seeds} fall short`;
	report("400 links, recent", figure, "93%", slow === 0);
	const speedUps = dated.map(({ minutes }, index) => recent[index].minutes / minutes);
	report(
		"400 links, note-date",
		`${range(of(dated, "minutes"), 1)} simulated min, ${range(speedUps, 1)} times faster, ${median(speedUps).toFixed(1)} in the median`,
		"4 times, median",
		median(speedUps) >= 4,
	);
}
