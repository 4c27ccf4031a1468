// @vitest-environment jsdom
import { expect, test } from "vitest";
import { FOLDER, startPlugin } from "../support/plugin";
import { countArchiveLinks, pages } from "../support/samples";

async function writesOfRun(links: number, notes: number, keys: boolean, areCaptured = false) {
	const urls = pages(links);
	const files = Object.fromEntries(
		Array.from({ length: notes }, (_, note) => [
			`${note}.md`,
			urls.filter((_, index) => index % notes === note).join("\n"),
		]),
	);
	const { obsidian, simulator, run, wait } = await startPlugin(files, { keys });
	if (areCaptured) for (const url of urls) simulator.wayback.addCapture(url, "2026-01-01");
	await run("archive-vault", "Archive");
	await wait(120);
	expect(countArchiveLinks(Object.keys(files).map(obsidian.read).join("\n"))).toBe(links);
	return obsidian.writes().filter(({ path }) => path.startsWith(FOLDER)).length;
}

test.each([
	[1, true],
	[60, true],
	[1, false],
	[60, false],
])(
	"60 links in %i notes cost few writes to the plugin's folder (keys: %s)",
	async (notes, keys) => {
		expect(await writesOfRun(60, notes, keys)).toBeLessThan(75);
	},
);

test("links that come quickly share their writes", async () => {
	expect(await writesOfRun(300, 300, true, true)).toBeLessThan(75);
}, 60_000);
