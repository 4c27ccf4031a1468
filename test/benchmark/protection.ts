import { forecastOf } from "../../src/archiving/report/forecast";
import { MINUTE, SECOND } from "../simulator";
import { mixedVault } from "../support/mixed-vault";
import { countArchiveLinks } from "../support/samples";
import { report } from "./report";

const LINKS = 2000;

/** Reads the notes every five simulated seconds, until 99% of the links have an archive link in them. */
async function simulate(options) {
	const { vault, neverArchived } = mixedVault(LINKS, options);
	const { clock } = vault;
	const { seconds } = await clock.run(forecastOf(vault.engine, await vault.plan()));
	const start = clock.now();
	const { run, ended } = await clock.run(vault.start());
	const minutesTo = async (share: number) => {
		const written = () => countArchiveLinks([...vault.notes.texts.values()].join(""));
		while (written() < share * LINKS && !run.isOver) await clock.run(clock.sleep(5 * SECOND));
		return run.isOver && written() < share * LINKS ? Infinity : (clock.now() - start) / MINUTE;
	};
	const most = await minutesTo(0.8);
	const all = options.keys ? await minutesTo(0.99) : undefined;
	await clock.run(Promise.all([run.halt("cancelled"), ended]));
	const floor = neverArchived / 7;
	const refusals = vault.simulator.violations.length;
	return { most, all, times: all / floor, likely: seconds.likely / 60, refusals };
}

export async function benchProtection(seeds: number) {
	for (const isPlugin of [false, true]) {
		for (const keys of [true, false]) {
			const runs = [];
			for (let seed = 1; seed <= seeds; seed++) runs.push(await simulate({ seed, keys, isPlugin }));
			const worst = (key) => Math.max(...runs.map((run) => run[key]));
			const range = (key, digits = 1) =>
				`${Math.min(...runs.map((run) => run[key])).toFixed(digits)} to ${worst(key).toFixed(digits)}`;
			const name = `2,000 links, ${isPlugin ? "plugin" : "CLI"} ${keys ? "with" : "without"} keys`;
			report(
				`${name}, 80% protected`,
				`${range("most")} simulated min, ${worst("refusals")} refusals`,
				"10 min, 0",
				worst("most") <= 10 && worst("refusals") === 0,
			);
			if (!keys) continue;
			const figure = `${range("all")} simulated min, ${range("times", 2)} times the floor; estimated ${worst("likely").toFixed(0)} min`;
			report(`${name}, 99% protected`, figure, "1.25 times", worst("times") <= 1.25);
		}
	}
}
