// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { startPlugin } from "../../support/plugin";
import { A, archived, B, pages } from "../../support/samples";

const [IN_TEMPLATE, IN_JOURNAL] = pages(2);
const NOTES = {
	"Notes/One.md": `${A}\n\nhttp://nas.local/admin`,
	"Two.md": `# Two\n\n${B}`,
	"Templates/Daily.md": IN_TEMPLATE,
	"Journal/Monday.md": IN_JOURNAL,
	".obsidian/templates.json": JSON.stringify({ folder: "Templates" }),
};
const settings = { profiles: { default: { excludedPaths: ["Journal"] } } };

async function start(notes = NOTES, options = {}) {
	const plugin = await startPlugin(notes, { settings, ...options });
	const json = async (command: string, ...words: string[]) =>
		JSON.parse(await plugin.obsidian.cli(command, ...words, "format=json"));
	const edited = () =>
		Object.keys(notes).filter((path) => plugin.obsidian.read(path) !== notes[path]);
	return { ...plugin, json, edited };
}

describe("everlink:archive", () => {
	test("answers before the run has ended, asks nothing, and keeps to the exclusions", async () => {
		const { obsidian, simulator, wait, json, edited } = await start();
		const reply = await obsidian.cli("everlink:archive");
		expect(reply).toContain("2 links to 2 pages in 2 notes");
		expect(reply).toContain(
			"Left out: 1 note in the profile's excluded paths, 1 note in a template",
		);
		expect(reply).toMatch(/Started "Archive all links in vault". `obsidian everlink:status`.*$/);
		expect([obsidian.modal(), edited()]).toEqual([undefined, []]);
		expect(await json("everlink:status")).toMatchObject({
			busy: true,
			runs: [{ state: "running", settled: 0, total: 2 }],
		});
		expect(await obsidian.cli("everlink:status")).toMatch(
			/^Everlink is working.\n.*running\n +0 of 2/,
		);

		await wait();
		expect(edited()).toEqual(["Notes/One.md", "Two.md"]);
		expect(obsidian.read("Two.md")).toBe(`# Two\n\n${archived(B)}`);
		expect(JSON.stringify(simulator.requests)).not.toMatch(/nas\.local|site\d/);
		expect(await json("everlink:status")).toMatchObject({
			busy: false,
			runs: [{ state: "finished", summary: { inserted: 2 }, failures: [] }],
			links: { total: 2, protected: 2 },
		});
		expect(await json("everlink:archive")).toMatchObject({ started: false });
	});

	test.each([
		["path=Notes", "Notes/One.md"],
		["path=./Notes/", "Notes/One.md"],
		["path=Two.md", "Two.md"],
		["file=one", "Notes/One.md"],
		["active", "Two.md"],
	])("%s works on %s alone", async (word, note) => {
		const { obsidian, wait, edited } = await start();
		await obsidian.open("Two.md");
		await obsidian.cli("everlink:archive", word);
		await wait();
		expect(edited()).toEqual([note]);
	});

	test("a canvas is named as a note is", async () => {
		const board = JSON.stringify({ nodes: [{ id: "1", type: "text", text: A }] });
		const { obsidian, wait, edited } = await start({ "Board.canvas": board, "Two.md": B });
		await obsidian.cli("everlink:archive", "file=Board.canvas");
		await wait();
		expect(edited()).toEqual(["Board.canvas"]);
	});

	test("a folder that is excluded stays out when it is named", async () => {
		const { obsidian } = await start();
		expect(await obsidian.cli("everlink:archive", "path=Journal")).toBe(
			"No links to archive in 0 notes.\nLeft out: 1 note in the profile's excluded paths.",
		);
	});

	test("dry-run lists each link, and sends and writes nothing", async () => {
		const { obsidian, simulator, wait, json } = await start();
		const reply = await obsidian.cli("everlink:archive", "dry-run");
		expect(reply).toContain(`Two.md:3  insert  ${B}`);
		expect(reply).toContain("Notes/One.md:3  skip  http://nas.local/admin");
		expect(await json("everlink:archive", "dry-run", "path=Two.md")).toMatchObject({
			summary: { links: 1 },
			edits: [{ note: "Two.md", lines: [{ line: 3, before: B }] }],
		});
		await wait();
		expect([simulator.requests, obsidian.writes()]).toEqual([[], []]);
	});

	test("snapshot=existing captures nothing, and the status names the link that got none", async () => {
		const { obsidian, simulator, wait, json } = await start();
		simulator.wayback.addCapture(A, "2020-06-01");
		await obsidian.cli("everlink:archive", "snapshot=existing");
		await wait();
		expect(simulator.wayback.submissions).toEqual([]);
		expect(await obsidian.cli("everlink:status")).toContain(`Two.md:3  failed  ${B}`);
		const { runs } = await json("everlink:status");
		expect(runs[0].failures).toMatchObject([{ note: "Two.md", line: 3, url: B }]);
	});

	test("says that keys are missing", async () => {
		const { obsidian } = await start(NOTES, { keys: false });
		expect(await obsidian.cli("everlink:archive")).toContain("Without keys");
	});
});

describe("everlink:check and everlink:status", () => {
	test("report the progress, and then each broken link with its note and line", async () => {
		const { obsidian, simulator, wait, json, edited } = await start();
		simulator.web.set(B, { status: 404 });
		expect(await json("everlink:status")).toMatchObject({ busy: false, runs: [], check: null });
		expect(await obsidian.cli("everlink:check")).toContain("everlink:status");
		expect(await json("everlink:status")).toMatchObject({
			busy: true,
			check: { state: "running", settled: 0, total: 2 },
		});

		await wait();
		expect(await json("everlink:status")).toMatchObject({
			busy: false,
			check: { state: "finished", summary: { alive: 1, suspect: 1 } },
			brokenLinks: [{ note: "Two.md", line: 3, url: B, state: "suspect", reason: "HTTP 404" }],
		});
		expect(await obsidian.cli("everlink:status")).toContain(
			`Broken links: 1\n  Two.md:3  suspect  ${B}  (HTTP 404)  unprotected`,
		);
		expect(await json("everlink:status", "path=Notes")).toMatchObject({
			links: { total: 1 },
			brokenLinks: [],
		});
		expect(JSON.stringify(simulator.requests)).not.toMatch(/nas\.local|site\d/);
		expect(edited()).toEqual([]);

		await obsidian.restart();
		expect((await json("everlink:status")).brokenLinks).toHaveLength(1);
	});

	test("a check that found no connection does not pass for a finished one", async () => {
		const { obsidian, simulator, wait, json } = await start();
		simulator.offline = true;
		await obsidian.cli("everlink:check");
		await wait();
		expect(await json("everlink:status")).toMatchObject({
			busy: false,
			check: { state: "offline" },
		});
	});

	test("control characters in a note's name are shown, not obeyed", async () => {
		const name = "a\u001b[2J\u009b\u202e\nb.md";
		const { obsidian, simulator, wait } = await start({ [name]: B });
		simulator.web.set(B, { status: 404 });
		await obsidian.cli("everlink:check");
		await wait();
		const shown = "a\\u001b[2J\\u009b\\u202e\\nb.md";
		expect(await obsidian.cli("everlink:status")).toContain(`${shown}:1`);
		expect(await obsidian.cli("everlink:check", `path=x${name}`)).toContain(shown);
		const json = await obsidian.cli("everlink:status", "format=json");
		expect(json).toContain(shown);
		expect(JSON.parse(json).brokenLinks[0].note).toBe(name);
	});
});
