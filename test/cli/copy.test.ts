import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { parseSettings } from "../../src/profiles/settings";
import { ARTICLE, serveArticle } from "../support/article";
import { cliFolder } from "../support/folder";

const GONE = "https://example.org/gone";
const NOTE = `[One](${ARTICLE}), [two](${ARTICLE}#roots) and ${GONE}\n`;
const COPY = "Everlink copies/example.com/How trees talk.md";

function folder(files = {}) {
	const made = cliFolder({ "a.md": NOTE, ...files });
	serveArticle(made.simulator);
	made.simulator.web.set(GONE, { status: 404 });
	return made;
}

test("a dry run gives the disk space, and sends and writes nothing", async () => {
	const { everlink, simulator, root } = folder();
	expect((await everlink("copy --dry-run")).stdout).toMatch(/^Disk: .*\d [kM]B/m);
	const { summary, copies } = (await everlink("copy --dry-run --json")).json();
	expect([summary.bytes > 0, copies.map(({ url }) => url)]).toEqual([true, [ARTICLE, GONE]]);
	expect([simulator.requests, readdirSync(root)]).toEqual([[], ["a.md"]]);
});

test("each page is listed once, and its links count as protected", async () => {
	const { everlink, read } = folder();
	const first = await everlink("copy --json");
	expect(first.json()).toMatchObject({ state: "finished", summary: { saved: 1, failed: 1 } });
	expect(first.json().copies).toEqual([
		{ url: ARTICLE, status: "saved", file: COPY },
		{ url: GONE, status: "failed", reason: expect.any(String) },
	]);
	expect([first.code, read("a.md")]).toEqual([1, NOTE]);
	expect((await everlink("copy --verbose")).stdout).toContain(`existing  ${ARTICLE} -> ${COPY}`);
	expect((await everlink("status --json")).json()).toMatchObject({
		links: { total: 3, protected: 2 },
		copied: 2,
	});
});

test("archive says where it saved a copy", async () => {
	const settings = JSON.stringify({ profiles: { default: { copies: "always" } } });
	const { everlink } = folder({ ".everlink/data.json": settings });
	expect((await everlink("archive --verbose")).stdout).toContain(
		`copy saved  ${ARTICLE} -> ${COPY}`,
	);
});

const problemsWith = (copiesFolder: string) =>
	parseSettings({ profiles: { default: { copiesFolder } } }).problems;

test.each([
	"../Out",
	"/tmp",
	"C:/Copies",
	"~/Copies",
	".obsidian",
	"A/.b",
	"A\\B",
	"A//B",
	"nul",
	"A./B",
	".",
])("%s is refused as the folder for copies", (name) => expect(problemsWith(name)).toHaveLength(1));

test.each(["Copies", "Sources/Web copies/", "Kopien (ü) 2.0"])("%s is accepted", (name) =>
	expect(problemsWith(name)).toEqual([]),
);
