import { expect, test } from "vitest";
import { cliFolder } from "../../support/folder";
import { A } from "../../support/samples";

test.each([
	["archive", A, `\`everlink save ${A}\``],
	["archive", `${A}?b=1&c=2`, `\`everlink save '${A}?b=1&c=2'\``],
	["archive", "example.com/a", `no such file or folder. \`archive\` takes notes`],
	["copy", A, `\`everlink get ${A} -o page.html\``],
	["check", A, "It does not crawl a site"],
	["scan", A, `\`everlink snapshots ${A}\``],
	["rescue", A, `\`everlink check --mark-dead ${A}\``],
])("%s %s points to what takes a URL, and sends nothing", async (command, url, pointer) => {
	const { everlink, simulator } = cliFolder({ "a.md": A });
	const { code, stderr } = await everlink([command, "a.md", url]);
	expect(stderr).toContain(pointer);
	expect([code, simulator.requests]).toEqual([64, []]);
});

test("a folder that is named like a site is a folder, and a missing note is only missing", async () => {
	const { everlink } = cliFolder({ "example.com/a.md": A });
	expect((await everlink("scan example.com")).code).toBe(0);
	expect((await everlink("archive readme.md")).stderr).toBe(
		"everlink: readme.md: there is no such file or folder.\n",
	);
});

test.each([
	[["docs"], "`everlink check docs`"],
	[["check", "docs/**/*.md"], "A path is not a glob"],
	[["check", "site"], "No Markdown file or canvas was read"],
])("%j says what to do instead", async (args, advice) => {
	const { everlink } = cliFolder({ "docs/a.md": A, "site/a.html": A });
	expect((await everlink(args)).stderr).toContain(advice);
});
