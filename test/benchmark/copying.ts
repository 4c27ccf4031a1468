import { copyOptions } from "../../src/archiving/plan/copy-options";
import { MINUTE } from "../simulator";
import { articleWith, png } from "../support/copying";
import { TestVault } from "../support/vault";
import { report } from "./report";

const [SITES, PAGES, IMAGES] = [500, 5000, 3];

export async function benchCopying() {
	const urls = Array.from(
		{ length: PAGES },
		(_, page) => `https://site${page % SITES}.example.com/articles/${page}`,
	);
	const vault = new TestVault(urls.join("\n\n"), { simulator: { latencyMs: [300, 300] } });
	const { web } = vault.simulator;
	for (const [page, url] of urls.entries()) {
		let figures = "";
		for (let image = 0; image < IMAGES; image++) {
			web.set(`${url}/${image}.png`, { body: png(page + 2, image + 2), contentType: "image/png" });
			figures += `<p>This is the oak in its year ${image + 1}. <img src="${url}/${image}.png"></p>`;
		}
		web.set(url, { body: articleWith(figures, `Oak ${page}`) });
	}
	const start = vault.clock.now();
	let peak = 0;
	const stopWatching = vault.engine.onChange(
		() => (peak = Math.max(peak, process.memoryUsage.rss())),
	);
	await vault.archive(copyOptions());
	stopWatching();
	const minutes = (vault.clock.now() - start) / MINUTE;
	const [copies, images] = [vault.notes.texts.size - 1, vault.files.binaries.size];
	const atOnce = web.peakConcurrency();
	report(
		`Copying ${copies} pages with ${images} images from ${SITES} sites`,
		`${minutes.toFixed(1)} simulated min, at most ${atOnce} request at a time per site`,
		"10 min",
		copies === PAGES && images === PAGES * IMAGES && minutes < 10 && atOnce === 1,
	);
	const megabytes = peak / 2 ** 20;
	report(
		"Memory of that process, with the simulator and the vault in it",
		`${megabytes.toFixed(0)} MB`,
		"400 MB",
		megabytes < 400,
	);
}
