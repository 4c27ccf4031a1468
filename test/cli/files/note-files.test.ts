import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { cliFolder } from "../../support/folder";
import { A, archived, archiveLink, B } from "../../support/samples";

const LIMIT = 10 * 1024 * 1024;
const FAULTY_DISK = pathToFileURL(resolve("test/support/faulty-disk.mjs")).href;
const fault = (FAULT: string) => ({ env: { FAULT, NODE_OPTIONS: `--import ${FAULTY_DISK}` } });
const hiddenFiles = ({ root }) => fs.readdirSync(root).filter((name) => /\.everlink-/.test(name));

function identityOf(path: string) {
	const { ino, nlink, birthtimeMs, mode, uid, gid } = fs.statSync(path);
	return { ino, nlink, birthtimeMs, mode, uid, gid };
}

/** A note with a second hard link, which is not a note. */
function linkedNote(text: string) {
	const folder = cliFolder({ "a.md": text });
	fs.linkSync(folder.path("a.md"), folder.path("twin.txt"));
	fs.chmodSync(folder.path("a.md"), 0o640);
	const identity = identityOf(folder.path("a.md"));
	const expectIntact = (expected: string) => {
		expect([folder.read("a.md"), folder.read("twin.txt")]).toEqual([expected, expected]);
		expect([identityOf(folder.path("a.md")), hiddenFiles(folder)]).toEqual([identity, []]);
	};
	return { ...folder, expectIntact };
}

describe("a note stays the same file", () => {
	const [plain, linked] = [A, archived(A)].map((link) => `${link}\n\n${"Words. ".repeat(40)}`);

	test("through an edit and its undo", async () => {
		const folder = linkedNote(plain);
		await folder.everlink("archive");
		folder.expectIntact(linked);
		await folder.everlink("undo");
		folder.expectIntact(plain);
	});

	test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11])("when killed at step %i", async (step) => {
		const folder = linkedNote(plain);
		for (const [command, result] of [
			["archive", linked],
			["undo", plain],
		]) {
			expect((await folder.everlink(command, fault(`kill:${step}`))).code).not.toBe(0);
			expect([plain, linked]).toContain(folder.read("a.md"));
			const { code, stdout } = await folder.everlink(command);
			expect([code, stdout.includes("not undone")]).toEqual([0, false]);
			folder.expectIntact(result);
		}
	});

	test.each([1, 3, 8, 10])("when the disk is full at step %i", async (step) => {
		const folder = linkedNote(plain);
		const { code, stdout, stderr } = await folder.everlink("archive", fault(`full:${step}`));
		expect([code, stdout + stderr]).toEqual([2, expect.stringContaining("the disk is full")]);
		folder.expectIntact(plain);
	});

	test.each([1, 8])("when `remove` is killed at step %i and undone", async (step) => {
		const folder = linkedNote(linked);
		await folder.everlink("remove", fault(`kill:${step}`));
		expect((await folder.everlink("undo")).code).toBe(0);
		folder.expectIntact(linked);
	});

	test("what is written under either name after a kill is kept", async () => {
		const folder = linkedNote(plain);
		await folder.everlink("archive", fault("kill:8"));
		folder.write("a.md", "Mine");
		folder.write("twin.txt", "Theirs");
		await folder.everlink("undo");
		expect([folder.read("a.md"), folder.read("twin.txt")]).toEqual(["Mine", "Theirs"]);
		expect(hiddenFiles(folder)).toEqual([]);
	});
});

describe("a note stays readable", () => {
	test("an edit that would pass the size limit is not made", async () => {
		const text = `${A}\n\n`.padEnd(LIMIT - 10, "x");
		const folder = cliFolder({ "a.md": text });
		const { code, stdout, stderr } = await folder.everlink("archive");
		expect(stdout + stderr).toContain("would make the note too large");
		expect([code, folder.read("a.md") === text]).toEqual([2, true]);
	});

	test("control characters in the label are left out", async () => {
		const profiles = { default: { labelTemplate: "Ke\0pt\u001b\t{date}" } };
		const folder = cliFolder({
			"a.md": A,
			".everlink/data.json": JSON.stringify({ version: 1, profiles }),
		});
		await folder.everlink("archive");
		expect(folder.read("a.md")).toContain(" [Kept 2026-01-02](");
		await folder.everlink("remove");
		expect(folder.read("a.md")).toBe(A);
	});

	test.each([
		["a NUL", "\n\0"],
		["too many bytes", "\n".repeat(LIMIT)],
	])("undo opens a note that has got %s since", async (_, tail) => {
		const folder = cliFolder({ "a.md": A });
		await folder.everlink("archive");
		folder.write("a.md", archived(A) + tail);
		expect((await folder.everlink("undo")).code).toBe(0);
		expect(folder.read("a.md") === A + tail).toBe(true);
	});
});

test("undo waits for an absent note, says when it goes on, and still has the record later", async () => {
	const folder = cliFolder({ "a.md": A, "b.md": B });
	await folder.everlink("archive a.md");
	await folder.everlink("archive b.md");
	fs.renameSync(folder.path("b.md"), folder.path("away"));
	expect((await folder.everlink("undo")).stdout).toContain("Put the missing notes back");
	expect((await folder.everlink("undo")).stdout).toContain("takes back the run before");
	expect(folder.read("a.md")).toBe(archived(A));
	expect([(await folder.everlink("undo")).code, folder.read("a.md")]).toEqual([0, A]);
	fs.renameSync(folder.path("away"), folder.path("b.md"));
	expect([(await folder.everlink("undo")).code, folder.read("b.md")]).toEqual([0, B]);
});

test("thousands of links, alike and unlike, are removed and put back", async () => {
	const lines = Array.from({ length: 1500 }, (_, index) => {
		const url = `https://example.com/${index}${index % 2 ? "/the/same/long/ending/for/all" : ""}`;
		return `- ${url}${index % 3 ? ` ${archiveLink(url)}` : ""}\n`;
	});
	const folder = cliFolder({ "a.md": lines.join("") });
	await folder.everlink("remove");
	expect(folder.read("a.md")).not.toContain("Archived");
	await folder.everlink("undo");
	expect(folder.read("a.md")).toBe(lines.join(""));
});

test("a folder in locks/ is no lock, and a file in its place is named", async () => {
	const folder = cliFolder({ "a.md": A, ".everlink/locks/folder/file": "" });
	expect([(await folder.everlink("archive")).code, folder.read("a.md")]).toEqual([0, archived(A)]);
	fs.rmSync(folder.path(".everlink/locks"), { recursive: true });
	folder.write(".everlink/locks", "");
	const { code, stderr } = await folder.everlink("undo");
	expect([code, stderr]).toEqual([2, expect.stringMatching(/locks.*a file is in the way/)]);
});

test.runIf(fs.existsSync("/dev/full"))("a full standard output fails after the work", () => {
	const folder = cliFolder({ "a.md": archived(A) });
	const full = fs.openSync("/dev/full", "w");
	const { status, stderr } = spawnSync(process.execPath, [resolve("dist/cli.js"), "remove"], {
		cwd: folder.root,
		stdio: ["ignore", full, "pipe"],
	});
	fs.closeSync(full);
	expect([status, String(stderr), folder.read("a.md")]).toEqual([
		2,
		expect.stringMatching(/everlink: The output cannot be written \(the disk is full\)\.\n$/),
		A,
	]);
});
