import { expect, test } from "vitest";
import { cliFolder } from "../../support/folder";
import { A, B } from "../../support/samples";

function monorepo() {
	const folder = cliFolder({
		".git/HEAD": "",
		"a.md": "https://example.com/fine",
		"site/everlink.json": JSON.stringify({ ignorePatterns: [A] }),
		"site/b.md": `${A}\n${B}`,
		"notes/.obsidian/app.json": "{}",
		"notes/c.md": A,
	});
	for (const url of [A, B]) folder.simulator.web.set(url, { status: 404 });
	return folder;
}

test("checks each note under the settings of its own vault, and fails if any check does", async () => {
	const { code, stdout, stderr } = await monorepo().everlink(
		"check --per-vault --fail-on suspect site/b.md notes/c.md a.md",
	);
	expect([code, stdout.match(/^\S+/gm)]).toEqual([1, ["site/b.md:2", "notes/c.md:1"]]);
	expect(stderr.match(/^In .*/gm)).toEqual(["In site:", "In notes:", "In the current folder:"]);
});

test("checks the current folder when no path is given", async () => {
	const { everlink, path } = monorepo();
	expect((await everlink("check --per-vault", { cwd: path("notes") })).stdout).toContain("c.md:1");
});

test.each(["--json", `--mark-dead ${A}`, "missing.md"])(
	"with %s, it sends nothing",
	async (more) => {
		const { everlink, simulator } = monorepo();
		const { code } = await everlink(`check --per-vault a.md ${more}`);
		expect([code, simulator.requests]).toEqual([64, []]);
	},
);
