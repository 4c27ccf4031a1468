import { expect, test } from "vitest";
import { cliFolder } from "../../support/folder";
import { A, B, waybackAddress } from "../../support/samples";

function withBrokenLinks(files) {
	const folder = cliFolder({ ".git/HEAD": "", ...files });
	for (const url of [A, B]) folder.simulator.web.set(url, { status: 404 });
	folder.simulator.wayback.addCapture(A, "2020-06-01");
	return folder;
}

const placesIn = ({ stdout }) => stdout.match(/^\S+/gm);

test("check lists them by file and line, whichever page they lead to", async () => {
	const { everlink } = withBrokenLinks({ "a.md": `${A}\n${B}\n${A}`, "b.md": `${B}\n${A}` });
	expect(placesIn(await everlink("check")).join(" ")).toBe("a.md:1 a.md:2 a.md:3 b.md:1 b.md:2");
});

test("a rescue says which links it could not replace, and check gives their snapshots", async () => {
	const { everlink } = withBrokenLinks({
		"a.md": `# [Heading](${A})\n\n[Inline](${A})\n\n[Reference][a]\n\n[a]: ${A}\n`,
	});
	await everlink("check");
	const rescue = await everlink("rescue --suspect --replace");
	expect([rescue.code, rescue.stderr]).toEqual([0, expect.stringContaining("Not replaced: 2")]);
	const check = await everlink("check --fail-on suspect");
	expect(placesIn(check)).toEqual(["a.md:1", "a.md:5"]);
	expect(check.stdout.split(`-> ${waybackAddress(A, "20200601000000")}`)).toHaveLength(3);
});

test("check stops pointing to a rescue that has been tried, and says how to pass", async () => {
	const { everlink } = withBrokenLinks({ "a.md": `${A}\n\n${B}` });
	await everlink("check");
	expect((await everlink("rescue --suspect")).stderr).not.toContain("Not replaced");
	const { stderr } = await everlink("check --fail-on suspect");
	expect(stderr).not.toContain("looks for the missing snapshots");
	expect(stderr).toContain("`everlink rescue --suspect --replace`");
	expect(stderr).toContain("`ignorePatterns`");
	expect((await everlink("check")).stderr).not.toContain("--replace");
});
