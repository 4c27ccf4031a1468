import { DAY, MINUTE, Random } from "../simulator";
import { pages } from "../support/samples";
import { TestVault } from "../support/vault";
import { mean, median, report } from "./report";

/** 400 links to 300 pages: 30% archived recently, 55% long ago, and 15% never. 5% are dead, all from the 55%. */
async function simulate(seed: number, snapshot: "recent" | "note-date") {
	const random = new Random(seed, "scenario");
	const urls = pages(300);
	const links = [...urls, ...Array.from({ length: 100 }, () => random.pick(urls))]
		.map((url) => ({ url, rank: random.fraction() }))
		.sort((a, b) => a.rank - b.rank);
	const notes = Array.from({ length: 40 }, (_, note) => [
		`${2016 + (note % 10)}-06-${10 + (note >> 2)}.md`,
		links
			.slice(note * 10, note * 10 + 10)
			.map(({ url }) => `- [x](${url})\n`)
			.join(""),
	]);
	const wayback = { captureDurationMs: [4000, 40_000], transientFailureRate: 0.2 };
	const vault = new TestVault(Object.fromEntries(notes), { simulator: { seed, wayback } });
	const start = vault.clock.now();
	urls.slice(0, 255).forEach((url, index) => {
		vault.wayback.addCapture(url, start - random.between(index < 90 ? [1, 25] : [400, 3000]) * DAY);
		if (index >= 240) vault.simulator.web.set(url, { status: 404 });
	});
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
