import { expect, test } from "vitest";
import { cliFolder } from "../support/folder";
import { articlePage, paragraphs } from "../support/prose";
import { archived } from "../support/samples";

const pages = (count: number, name = (index: number) => `https://example.com/p${index}`) =>
	Array.from({ length: count }, (_, index) => name(index));

/** A folder whose one note lists the URLs, and a way to run a command that checks its time limit. */
function site(lines: string[]) {
	const folder = cliFolder({ "a.md": lines.join("\n\n") + "\n" });
	const { clock } = folder.simulator;
	// Later pieces take their pages in a random order.
	let seed = 0;
	const piece = async (command: string, seconds: number, options = {}) => {
		const startedAt = clock.now();
		const result = await folder.everlink(`${command} --max-time ${seconds}s --json`, {
			seed: ++seed,
			...options,
		});
		expect(clock.now() - startedAt).toBeLessThan((seconds + 3) * 1000);
		return { ...result, ...result.json() };
	};
	/** Repeats the command until it finishes. */
	const inPieces = async (command: string, seconds: number, options = {}) => {
		const results = [];
		while (results.length < 20 && (results.length === 0 || results.at(-1).outOfTime))
			results.push(await piece(command, seconds, options));
		expect(results.length).toBeGreaterThan(1);
		expect(results.at(-1).outOfTime).toBeUndefined();
		return results;
	};
	return { ...folder, piece, inPieces };
}

test.each(["20", "0s", "-5m", "5 min", "30m1h", "1d", ""])("refuses the limit %j", async (text) => {
	const { code, stderr } = await cliFolder().everlink(["check", "--max-time", text]);
	expect([code, stderr]).toEqual([64, expect.stringContaining("such as 90s, 20m or 1h30m")]);
});

test("a limit that is not reached changes nothing, and does not keep the process waiting", async () => {
	const { everlink, simulator } = site(pages(2));
	const startedAt = simulator.clock.now();
	const { code, json } = await everlink("check --max-time 1h30m --json");
	expect([code, json().state, json().outOfTime]).toEqual([0, "finished", undefined]);
	expect(simulator.clock.now() - startedAt).toBeLessThan(60_000);
});

test("check goes on with the pages that have waited longest, and counts earlier pieces", async () => {
	const urls = pages(30);
	const { piece, simulator, everlink } = site(urls);
	simulator.web.set(urls[0], { status: 404 });
	simulator.web.setHost("example.com", { delayMs: 500 });
	const first = await piece("check", 25);
	expect([first.code, first.state]).toEqual([0, "stopped"]);
	const left = 30 - first.links.length;
	expect(first.outOfTime).toEqual({ unvisited: left, unchecked: left });

	const sent = simulator.requests.length;
	const second = await piece("check --fail-on suspect", 10);
	const asked = simulator.requests.slice(sent).map(({ url }) => url);
	expect(asked[0]).toBe(urls[first.links.length]);
	expect(asked).not.toContain(urls[0]);
	expect([second.code, second.summary.suspect]).toEqual([1, 1]);

	const { stdout, stderr } = await everlink("check --max-time 2s");
	expect(stdout).toContain(urls[0]);
	expect(stderr).toMatch(/The time is up, with \d+ pages left to visit \(\d+ never checked\)/);
	expect((await piece("check", 25)).links).toHaveLength(30);
});

test("pages that hang for longer than the limit hold up neither their host nor the others", async () => {
	const hanging = pages(45, (index) => `https://slow${index}.example.com/hang`);
	const good = ["https://slow0.example.com/good", "https://example.org/good"];
	const { piece, simulator } = site([...hanging, ...good]);
	for (const url of hanging) simulator.web.set(url, { delayMs: 3_600_000 });
	await piece("check", 8);
	const { code, summary, links } = await piece("check", 8);
	expect([code, summary.alive, summary.unknown]).toEqual([0, 2, 45]);
	expect(links[0].reason).toBe("no result within the time limit");
});

test("pages that were passed over after a 429 come first the next time", async () => {
	const urls = pages(4);
	const { everlink, simulator } = site(urls);
	simulator.web.set(urls[1], { status: 429 });
	await everlink("check");
	const { links } = (await everlink("check --json")).json();
	expect(links.map(({ health }) => health)).toEqual(["alive", "unknown", "alive", "alive"]);
});

test("check --content compares every page, though no piece visits them all", async () => {
	const urls = pages(12);
	const { piece, simulator } = site(urls.map((url) => archived(url, "20200601000000")));
	for (const url of urls) {
		simulator.wayback.addCapture(url, "2020-06-01", articlePage(paragraphs("bread")));
		simulator.web.set(url, { ...articlePage(paragraphs("casino")), delayMs: 2000 });
	}
	let last;
	for (let run = 0; run < 8 && last?.content.replaced !== 12; run++)
		last = await piece("check --content", 40);
	expect([last.code, last.state, last.content.replaced]).toEqual([0, "stopped", 12]);
});

test("time that the comparisons do not need goes back to the visits", async () => {
	const { piece, simulator } = site(pages(10));
	simulator.web.setHost("example.com", { delayMs: 1000 });
	const { state, summary, content } = await piece("check --content", 36);
	expect([state, summary.alive, content.unknown]).toEqual(["finished", 10, 10]);
});

test.each([true, false])("archive captures each page once, with keys: %s", async (keys) => {
	const urls = pages(6);
	const { inPieces, simulator, read } = site(urls);
	const results = await inPieces("archive", keys ? 12 : 30, { keys });
	expect(results.map(({ code }) => code)).toEqual(results.map(() => 0));
	expect(results[0]).toMatchObject({ state: "stopped", outOfTime: { refreshes: 0 } });
	expect(results[0].stderr).toContain(`The time is up, with ${results[0].summary.waiting} links`);
	expect(read("a.md").match(/web\.archive\.org/g)).toHaveLength(6);
	expect(urls.map((url) => simulator.wayback.captures(url).length)).toEqual(urls.map(() => 1));
	expect(simulator.violations).toEqual([]);
});

test("archive and retry do not ask again for what failed in an earlier piece", async () => {
	const urls = pages(12);
	const { inPieces, simulator, everlink } = site(urls);
	for (const url of urls.slice(0, 9)) simulator.web.set(url, { status: 404 });
	let sentBefore = 0;
	for (const command of ["archive", "retry"]) {
		const results = await inPieces(command, 45, { keys: true });
		const last = results.at(-1);
		expect([last.code, last.state, last.summary.failed]).toEqual([1, "finished", 9]);
		// A submission whose reply the limit cuts off may be sent again, one for each piece.
		const sent = simulator.wayback.submissions.length - sentBefore;
		expect(sent).toBeLessThan(last.links.length + results.length);
		sentBefore += sent;
		expect((await everlink("cancel --json")).json()).toEqual({ cancelled: 0 });
	}
});

test("a long wait for the archive ends with the limit", async () => {
	const { piece, simulator } = site(pages(2));
	simulator.wayback.inject("message:daily-quota", { times: 99 });
	const { code, outOfTime } = await piece("archive", 120, { keys: true });
	expect([code, outOfTime.links]).toEqual([0, 2]);
});

test("copy gets past pages that hang in every piece", async () => {
	const urls = pages(8);
	const { piece, simulator } = site(urls);
	simulator.web.setHost("example.com", articlePage(paragraphs("bread")));
	simulator.web.set(urls[0], { delayMs: 3_600_000 });
	let last;
	for (let run = 0; run < 25 && last?.summary.waiting !== 1; run++) last = await piece("copy", 10);
	expect([last.code, last.summary.saved + last.summary.existing]).toEqual([0, 7]);
});

test("rescue gets past the pages that no archive has", async () => {
	const urls = pages(30);
	const { inPieces, simulator, everlink, read } = site(urls);
	for (const url of urls) simulator.web.set(url, { status: 404 });
	simulator.wayback.addCapture(urls[29], "2020-06-01");
	await everlink("check");
	const last = (await inPieces("rescue --suspect", 4)).at(-1);
	expect(last.summary.lost).toBe(29);
	expect(read("a.md")).toContain(`20200601000000/${urls[29]}`);
});

test("the pieces of a test take the same order every time", async () => {
	const urls = pages(12);
	const asked = async () => {
		const { piece, simulator } = site(urls);
		simulator.web.setHost("example.com", { ...articlePage(paragraphs("bread")), delayMs: 1000 });
		for (let run = 0; run < 2; run++) await piece("copy", 8);
		return simulator.requests.map(({ url }) => url);
	};
	expect(await asked()).toEqual(await asked());
});

test("save goes on with --resume", async () => {
	const { inPieces, write } = site([]);
	write("list.txt", pages(8).join("\n"));
	const results = await inPieces("save list.txt --resume", 40, { keys: true });
	expect(results[0]).toMatchObject({ code: 0, stderr: expect.stringContaining("time is up") });
	expect(results.at(-1).results.map(({ url }) => url)).toEqual(pages(8));
});

test("the wait for another process's lock ends with the limit", async () => {
	const { everlink, simulator, write } = site(pages(1));
	const at = simulator.clock.now();
	const holder = { host: "cli", device: "elsewhere", pid: 1 };
	write(".everlink/locks/other.json", JSON.stringify({ version: 1, holder, at }));
	const { code, stderr } = await everlink("check --max-time 10s");
	expect([code, stderr]).toEqual([2, expect.stringContaining("is working on this vault")]);
	expect(simulator.clock.now() - at).toBeLessThan(15_000);
});
