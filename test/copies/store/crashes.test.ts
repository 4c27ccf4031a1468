import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { cliFolder } from "../../support/folder";
import { PAGE, SITE } from "./saving";

const faulty = (fault: string) => ({
	env: {
		FAULT: fault,
		NODE_OPTIONS: `--import ${pathToFileURL(resolve("test/support/faulty-disk.mjs")).href}`,
	},
});

const notesIn = (folder: string) => readdirSync(folder).filter((name) => !name.startsWith("."));

describe("everlink copy on a faulty disk", () => {
	it("leaves no half copy when it is killed, and finishes the next time", async () => {
		const { everlink, path } = cliFolder({ "Note.md": PAGE });
		expect((await everlink("copy", faulty("kill:1"))).code).toBeNull();
		expect(notesIn(path(SITE))).toEqual([]);
		expect((await everlink("copy")).code).toBe(0);
		expect(readdirSync(path(SITE))).toEqual([expect.stringMatching(/\.md$/)]);
		expect((await everlink("undo")).stdout).toBe("Removed 1 copy.\n");
		expect(existsSync(path("Everlink copies"))).toBe(false);
	});

	it("says that the disk is full, and leaves no file", async () => {
		const { everlink, path } = cliFolder({ "Note.md": PAGE });
		const { code, stdout, stderr } = await everlink("copy", faulty("full:1"));
		expect(code).not.toBe(0);
		expect(stdout + stderr).toContain("cannot be saved: the disk is full.");
		expect(readdirSync(path(SITE))).toEqual([]);
	});
});
