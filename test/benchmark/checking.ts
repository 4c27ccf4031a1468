import { LinkCheck } from "../../src/health/check";
import { surveyNotes } from "../../src/health/survey";
import { defaultProfile } from "../../src/profiles/profile";
import { MINUTE } from "../simulator";
import { pages } from "../support/samples";
import { TestVault } from "../support/vault";
import { report } from "./report";

export async function benchChecking() {
	const urls = pages(500).flatMap((page) => Array.from({ length: 10 }, (_, index) => page + index));
	const { engine, clock, simulator } = new TestVault(urls.join("\n"), {
		simulator: { latencyMs: [300, 300] },
	});
	const { links } = await clock.run(surveyNotes(engine, defaultProfile(), ["Note.md"]));
	const start = clock.now();
	const checked = (await clock.run(new LinkCheck(engine, links).run())).pages.length;
	const minutes = (clock.now() - start) / MINUTE;
	const atOnce = simulator.web.peakConcurrency();
	const figure = `${minutes.toFixed(1)} simulated min, at most ${atOnce} request at a time per host`;
	report(
		`Checking ${checked} pages on 500 hosts`,
		figure,
		"3 min",
		checked === 5000 && minutes < 3 && atOnce === 1,
	);
}
