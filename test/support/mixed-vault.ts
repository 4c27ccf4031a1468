import { DAY, Random } from "../simulator";
import { pages } from "./samples";
import { TestVault } from "./vault";

/**
 * Notes of ten links, with four links to every three pages. 30% of the pages were archived recently, 55% long
 * ago, and 15% never. 5% are dead, all from the 55%. As the plugin, it cannot stop a download and writes in rounds.
 */
export function mixedVault(links: number, { seed = 1, keys = true, isPlugin = false } = {}) {
	const random = new Random(seed, "scenario");
	const urls = pages(links * 0.75);
	const shuffled = [...urls, ...Array.from({ length: links / 4 }, () => random.pick(urls))]
		.map((url) => ({ url, rank: random.fraction() }))
		.sort((a, b) => a.rank - b.rank);
	const notes = Array.from({ length: links / 10 }, (_, note) => [
		`${2016 + (note % 10)}-06-${10 + ((note % 40) >> 2)}${note < 40 ? "" : ` ${note}`}.md`,
		shuffled
			.slice(note * 10, note * 10 + 10)
			.map(({ url }) => `- [x](${url})\n`)
			.join(""),
	]);
	const wayback = { captureDurationMs: [4000, 40_000], transientFailureRate: 0.2 };
	const vault = new TestVault(Object.fromEntries(notes), { keys, simulator: { seed, wayback } });
	if (isPlugin) {
		const http = { send: (request) => vault.simulator.http.send(request), largestSafeBody: 100e6 };
		vault.restart((ports) => ({ ...ports, http }), { get: () => undefined, set: () => true });
	}
	const start = vault.clock.now();
	const percent = urls.length / 100;
	urls.slice(0, 85 * percent).forEach((url, index) => {
		const age = random.between(index < 30 * percent ? [1, 25] : [400, 3000]);
		vault.wayback.addCapture(url, start - age * DAY);
		if (index >= 80 * percent) vault.simulator.web.set(url, { status: 404 });
	});
	return { vault, neverArchived: 15 * percent };
}
