import { expect, test } from "vitest";
import { cliFolder } from "../../support/folder";
import { A, B } from "../../support/samples";

const NOT_TEXT = Uint8Array.of(0xff, 0x00, 0xc3, 0x28);

/** The exit codes with no flag, and with suspect, dead and never. */
async function codesOf(everlink: ReturnType<typeof cliFolder>["everlink"]) {
	const codes = [(await everlink("check")).code];
	for (const level of ["suspect", "dead", "never"])
		codes.push((await everlink(`check --fail-on ${level}`)).code);
	return codes;
}

test("--fail-on chooses the health that fails a check", async () => {
	const { everlink, simulator } = cliFolder({ "a.md": `${A} ${B}` });
	simulator.web.set(B, { status: 403 });
	expect(await codesOf(everlink)).toEqual([0, 0, 0, 0]);
	simulator.web.set(B, { status: 404 });
	expect(await codesOf(everlink)).toEqual([0, 1, 0, 0]);
	expect((await everlink("check")).stderr).toContain("only with `--fail-on suspect`");
	await everlink(`check --mark-dead ${B}`);
	expect(await codesOf(everlink)).toEqual([1, 1, 1, 0]);
	expect(await everlink("check --fail-on sometimes")).toMatchObject({
		code: 64,
		stderr: expect.stringContaining("suspect, dead, never"),
	});
});

test("an unreadable note fails a check, unless nothing is to fail it", async () => {
	const { everlink } = cliFolder({ "a.md": A, "b.md": NOT_TEXT });
	expect(await codesOf(everlink)).toEqual([1, 1, 1, 0]);
	expect((await everlink("check --fail-on never")).stderr).toContain("Skipped b.md");
});

test("a check that could not be made fails with --fail-on never too", async () => {
	const { everlink, simulator } = cliFolder({ "a.md": A, "b.md": NOT_TEXT });
	expect((await everlink("check b.md --fail-on never")).code).toBe(64);
	simulator.offline = true;
	expect((await everlink("check a.md --fail-on never")).code).toBe(2);
});
