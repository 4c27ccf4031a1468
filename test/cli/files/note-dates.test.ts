import { execFileSync } from "node:child_process";
import { rmSync, statSync, utimesSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { cliFolder } from "../../support/folder";
import { A } from "../../support/samples";

const ARCHIVE = "archive --snapshot note-date";

function datedFolder(files: Record<string, string> = {}) {
	const folder = cliFolder(files);
	for (const year of [2015, 2019, 2023])
		folder.simulator.wayback.addCapture(A, `${year}-06-01`, { body: `In ${year}` });
	return { ...folder, yearIn: (note: string) => /web\/(\d{4})/.exec(folder.read(note))?.[1] };
}

test("a note's date is read as tools write it", async () => {
	const frontMatters = [
		"---\ncreated: 1579046400000\n---",
		"---\ncreated_at: 1579046400\n---",
		"---\nDate Created: Wednesday, January 15th 2020, 3:04:05 pm\n---",
		"---\ncreated: 01/02/2016\ndate: 15/01/2020\n---",
		"---\npubDate: 'Jan 15 2020'\n---",
		"+++\ndate = 2020-01-15T10:00:00+01:00\n+++",
		'{\n"date": "2020-01-15"\n}',
	];
	const notes = Object.fromEntries(frontMatters.map((top, at) => [`${at}.md`, `${top}\n\n${A}`]));
	const folder = datedFolder(notes);
	await folder.everlink(ARCHIVE);
	expect(Object.keys(notes).map(folder.yearIn)).toEqual(frontMatters.map(() => "2019"));
});

test("a copied note keeps its date through edits and undo, without any stored state", async () => {
	const folder = datedFolder({ "a.md": A });
	const date = new Date("2020-01-15");
	utimesSync(folder.path("a.md"), date, date);
	await folder.everlink(ARCHIVE);
	expect(statSync(folder.path("a.md")).mtimeMs).toBeGreaterThan(date.getTime());
	await folder.everlink("undo");
	rmSync(folder.path(".everlink"), { recursive: true });
	await folder.everlink(ARCHIVE);
	expect(folder.yearIn("a.md")).toBe("2019");
});

describe("in a clone", () => {
	function clone(...options: string[]) {
		const folder = datedFolder({
			"origin/docs/old.md": `Old ${A}`,
			"origin/docs/again.md": "x",
			"origin/docs/board.canvas": JSON.stringify({ nodes: [{ id: "a", type: "text", text: A }] }),
		});
		const git = (cwd: string, args: string[], date = "") =>
			execFileSync("git", ["-c", "user.name=T", "-c", "user.email=t@example.com", ...args], {
				cwd: folder.path(cwd),
				env: { ...process.env, GIT_AUTHOR_DATE: date },
				stdio: "ignore",
			});
		const commit = (year: number) => {
			git("origin", ["add", "-A"]);
			git("origin", ["commit", "-m", "Write"], `${year}-01-15T00:00:00Z`);
		};
		git("origin", ["init"]);
		commit(2016);
		git("origin", ["mv", "docs/old.md", "docs/é moved.md"]);
		git("origin", ["rm", "docs/again.md"]);
		commit(2018);
		folder.write("origin/docs/again.md", A);
		commit(2020);
		git("", ["clone", ...options, pathToFileURL(folder.path("origin")).href, "clone"]);
		return async (env = {}) => {
			await folder.everlink(`${ARCHIVE} clone/docs`, { env });
			return ["é moved.md", "again.md", "board.canvas"].map((note) =>
				folder.yearIn(`clone/docs/${note}`),
			);
		};
	}

	test("the first commit counts, through renames", async () => {
		expect(await clone()()).toEqual(["2015", "2019", "2015"]);
	});

	test("the commit at which it is cut off does not count", async () => {
		expect(await clone("--depth=2")()).toEqual(["2023", "2019", "2023"]);
	});

	test("without git, the file's date counts", async () => {
		expect(await clone()({ PATH: "" })).toEqual(["2023", "2023", "2023"]);
	});
});
