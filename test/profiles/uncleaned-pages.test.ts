import { expect, test } from "vitest";
import { shortName } from "../../src/common/ids";
import { cliFolder } from "../support/folder";
import { A, archived, waybackAddress } from "../support/samples";

const TRACKED = `${A}?utm_source=feed`;
const NOW = Date.UTC(2026, 0, 2, 3, 4, 5);

/** A store as version 1 wrote it, when pages were not cleaned. */
const stored = (name, entries) => ({
	[`.everlink/${name}.jsonl`]: [
		{ everlink: name, version: 1 },
		...Object.entries(entries).map(([key, value]) => ({ key, value })),
	]
		.map((line) => `${JSON.stringify(line)}\n`)
		.join(""),
});
const knownSnapshot = stored("snapshots", {
	[TRACKED]: [
		{ provider: "wayback", time: NOW, address: waybackAddress(TRACKED), capturedAt: NOW },
	],
});
const pending = (submission) =>
	stored("pending", {
		[`wayback ${TRACKED}`]: { provider: "wayback", page: TRACKED, submittedAt: NOW, ...submission },
	});
const submitted = ({ wayback }) => wayback.submissions.map(({ url }) => url);

test("an archive link or a heading's known snapshot of the uncleaned page still counts", async () => {
	const note = `# [Title](${TRACKED})\n\n${TRACKED} [mine](${waybackAddress(TRACKED)})`;
	const { everlink, simulator, read } = cliFolder({ "a.md": note, ...knownSnapshot });
	await everlink("archive a.md");
	expect([read("a.md"), simulator.requests]).toEqual([note, []]);
	expect((await everlink("status")).stdout).toContain("100% of 2 links protected");
});

test("a pending capture of the uncleaned page is collected, not made again", async () => {
	const { everlink, simulator, read } = cliFolder({
		"a.md": TRACKED,
		...pending({ accepted: true }),
	});
	simulator.wayback.addCapture(TRACKED, "2026-01-02T03:04:05Z");
	await everlink("archive a.md");
	expect([read("a.md"), submitted(simulator)]).toEqual([archived(TRACKED), []]);
});

test("if that capture never began, only the cleaned page is submitted", async () => {
	const { everlink, simulator } = cliFolder({ "a.md": TRACKED, ...pending({ accepted: false }) });
	expect((await everlink("archive a.md")).code).toBe(0);
	expect(submitted(simulator)).toEqual([A]);
});

test("a resumed list does not capture its finished page again", async () => {
	const list = shortName(`${TRACKED}\n`);
	const { everlink, simulator } = cliFolder({
		...knownSnapshot,
		...stored("saves", {
			[list]: { startedAt: NOW },
			[`${list} ${TRACKED}`]: { startedAt: NOW, title: "Kept" },
		}),
	});
	expect((await everlink(`save ${TRACKED} --resume`)).stdout).toContain("[Kept]");
	expect(submitted(simulator)).toEqual([]);
});

test("earlier checks count on, and a rescue finds the copy of the link as written", async () => {
	const checks = [{ time: NOW - 1, verdict: "suspect", reason: "HTTP 404" }];
	const strikes = [Date.UTC(2025, 0), Date.UTC(2025, 1)];
	const { everlink, simulator, read } = cliFolder({
		"a.md": TRACKED,
		...stored("health", { [TRACKED]: { checks, strikes } }),
	});
	simulator.web.set(A, { status: 404 });
	simulator.wayback.addCapture(TRACKED, "2020-06-01");
	expect((await everlink("status --json")).json().links.suspect).toBe(1);
	expect((await everlink("check --json")).json().links).toMatchObject([{ health: "dead" }]);
	await everlink("rescue");
	expect(read("a.md")).toBe(archived(TRACKED, "20200601000000"));
});

test("a rescue does not look up a spelling that is private", async () => {
	const link = `${A}?utm_term=ann%40example.org`;
	const { everlink, simulator } = cliFolder({ "a.md": link });
	await everlink(`check --mark-dead ${link}`);
	expect((await everlink("rescue")).stdout).toContain("lost");
	expect(simulator.requests.filter(({ url }) => url.includes("utm_term"))).toEqual([]);
});
