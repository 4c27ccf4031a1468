import {
	chmodSync,
	lstatSync,
	readdirSync,
	statSync,
	symlinkSync,
	truncateSync,
	writeFileSync,
} from "node:fs";
import { describe, expect, test } from "vitest";
import { nodeNotes } from "../../src/node/node-notes.mts";
import { cliFolder } from "../support/folder";
import { A, archived, B, countArchiveLinks, pages, waybackAddress } from "../support/samples";

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

describe("everlink archive", () => {
	test("archives a folder, reports as JSON, and writes nothing the second time", async () => {
		const folder = cliFolder({
			"a.md": `${A} http://nas/`,
			"sub/b.md": B,
			".hidden/c.md": A,
			"node_modules/d.md": A,
			"e.txt": A,
		});
		const { code, json } = await folder.everlink("archive --json");
		expect([
			code,
			folder.read("sub/b.md"),
			folder.read(".hidden/c.md"),
			folder.read("node_modules/d.md"),
		]).toEqual([0, archived(B), A, A]);
		expect(json()).toMatchObject({
			state: "finished",
			summary: { inserted: 2, skipped: 1 },
			links: [
				{
					note: "a.md",
					line: 1,
					url: A,
					status: "inserted",
					snapshot: {
						provider: "wayback",
						timestamp: "2026-01-02T03:04:05Z",
						snapshot: waybackAddress(A),
					},
				},
				{ url: "http://nas/", status: "skip", skip: "private" },
				{ note: "sub/b.md" },
			],
		});
		const { ino, mtimeMs } = statSync(folder.path("a.md"));
		expect((await folder.everlink("archive")).code).toBe(0);
		expect(statSync(folder.path("a.md"))).toMatchObject({ ino, mtimeMs });
	});

	test("keeps byte-order marks, encodings and line ends", async () => {
		const forms = {
			"a.md": (text) => Buffer.from(`\ufeff${text}`),
			"b.md": utf16,
			"c.md": (text) => utf16(text).swap16(),
		};
		const text = (link) => `é😀\r\n${link}\rx\n`;
		const folder = cliFolder(
			Object.fromEntries(Object.entries(forms).map(([name, form]) => [name, form(text(A))])),
		);
		await folder.everlink("archive");
		for (const [name, form] of Object.entries(forms))
			expect(folder.bytes(name)).toEqual(form(text(archived(A))));
	});

	test("keeps modes and symbolic links, and follows no link in a circle", async () => {
		const folder = cliFolder({ "elsewhere/real.md": A, "notes/own.md": B });
		chmodSync(folder.path("elsewhere/real.md"), 0o640);
		symlinkSync("../elsewhere/real.md", folder.path("notes/link.md"));
		symlinkSync("own.md", folder.path("notes/alias.md"));
		symlinkSync("..", folder.path("notes/up"));
		expect((await folder.everlink("archive notes --json")).json().summary.inserted).toBe(2);
		expect(lstatSync(folder.path("notes/link.md")).isSymbolicLink()).toBe(true);
		expect([
			folder.read("elsewhere/real.md"),
			statSync(folder.path("elsewhere/real.md")).mode & 0o777,
		]).toEqual([archived(A), 0o640]);
		expect(readdirSync(folder.path("elsewhere"))).toEqual(["real.md"]);
	});

	test("notices a change between its read and its write", async () => {
		const folder = cliFolder({ "a.md": "one" });
		await nodeNotes(folder.root).edit("a.md", (text) => {
			if (text === "one") writeFileSync(folder.path("a.md"), "two");
			return [{ start: 3, end: 3, text: "!" }];
		});
		expect(folder.read("a.md")).toBe("two!");
	});

	test("skips a note that is not valid text or is too large, and names the cause", async () => {
		const latin = Buffer.from(`café ${A}`, "latin1");
		const folder = cliFolder({ "latin.md": latin, "big.md": A, "good.md": A });
		truncateSync(folder.path("big.md"), 11 * 1024 * 1024);
		const { code, stderr } = await folder.everlink("archive");
		expect(stderr).toMatch(
			/big\.md: the note is too large[^]*latin\.md: the file is not valid UTF-8/,
		);
		expect([code, folder.bytes("latin.md"), folder.read("good.md")]).toEqual([
			1,
			latin,
			archived(A),
		]);
		expect((await folder.everlink("archive latin.md")).code).toBe(64);
	});

	test("exits with 1 when some links fail and 2 when all do", async () => {
		const folder = cliFolder({ "a.md": `${A} ${B}` });
		folder.simulator.web.set(A, { status: 404 });
		expect([
			(await folder.everlink("archive")).code,
			(await folder.everlink("archive")).code,
		]).toEqual([1, 2]);
	});

	test("without keys, it works and says how to get them", async () => {
		const { code, stderr } = await cliFolder({ "a.md": A }, {}).everlink("archive", {
			keys: false,
		});
		expect([code, stderr]).toEqual([0, expect.stringContaining("archive.org/account/s3.php")]);
	});

	test("--dry-run shows the plan and the edits, and sends and writes nothing", async () => {
		const folder = cliFolder({ "a.md": `x\n${A}` });
		const { stdout } = await folder.everlink("archive --dry-run");
		expect(stdout).toMatch(
			/^a\.md:2\n- https\S+\n\+ https\S+ \[\(Archived on [^]*1 link to 1 page[^]*Wayback Machine[^]*recent[^]*Time:/,
		);
		expect([folder.simulator.requests, readdirSync(folder.root)]).toEqual([[], ["a.md"]]);
	});
});

describe("stopping", () => {
	const note = pages(12).join("\n");
	const afterSubmissions = (folder, signal) => async (child) => {
		await expect
			.poll(() => folder.simulator.wayback.submissions.length, { timeout: 30_000 })
			.toBeGreaterThan(3);
		child.kill(signal);
	};

	test.each([
		["SIGINT", 130],
		["SIGKILL", null],
	])("after %s, the next run finishes without repeating a capture", async (signal, code) => {
		const folder = cliFolder({ "a.md": note, "other.md": "" }, {});
		expect(
			(
				await folder.everlink("archive", {
					timeScale: 20,
					onStart: afterSubmissions(folder, signal),
				})
			).code,
		).toBe(code);
		expect((await folder.everlink("status --json")).json().unfinished).toHaveLength(1);
		expect((await folder.everlink("archive other.md")).code).toBe(0);
		expect(countArchiveLinks(folder.read("a.md"))).toBe(12);
		expect(
			folder.simulator.wayback.submissions.filter(({ outcome }) => outcome === "started"),
		).toHaveLength(12);
		await folder.everlink("undo");
		expect(folder.read("a.md")).toBe(note);
	});

	test("a second process says who holds the vault", async () => {
		const folder = cliFolder({ "a.md": pages(200).join("\n") });
		let second;
		const onStart = async (child) => {
			await expect
				.poll(() => folder.simulator.requests.length, { timeout: 30_000 })
				.toBeGreaterThan(0);
			second = await folder.everlink("archive", { timeScale: 2 });
			child.kill("SIGINT");
		};
		await folder.everlink("archive", { timeScale: 2, onStart });
		expect([second.code, second.stderr]).toEqual([
			2,
			expect.stringMatching(/The everlink command \(process \d+/),
		]);
	});

	test("offline, it exits with 2 and keeps the work until it is cancelled", async () => {
		const folder = cliFolder({ "a.md": note });
		folder.simulator.offline = true;
		expect(await folder.everlink("archive")).toMatchObject({
			code: 2,
			stderr: expect.stringContaining("offline"),
		});
		expect((await folder.everlink("status")).stdout).toContain("12 URLs left in 1 note");
		expect((await folder.everlink("cancel --json")).json()).toEqual({ cancelled: 1 });
		expect((await folder.everlink("status")).stdout).toContain("Unfinished runs: 0");
	});
});

describe("settings", () => {
	const settings = JSON.stringify({
		activeProfile: "short",
		profiles: { short: { labelTemplate: "short" }, other: { labelTemplate: "other" } },
	});
	const vault = () =>
		cliFolder({
			".obsidian/plugins/everlink/data.json": settings,
			"sub/a.md": A,
			"mine.json": '{"profiles":{"default":{"labelTemplate":"mine"}}}',
		});

	test.each([
		["", "short"],
		[" --profile other", "other"],
		[" --config ../mine.json", "mine"],
	])("come from the vault above, with%s", async (flags, label) => {
		const folder = vault();
		await folder.everlink(`archive${flags}`, { cwd: folder.path("sub") });
		expect(folder.read("sub/a.md")).toContain(`[${label}]`);
		expect(readdirSync(folder.path(".obsidian/plugins/everlink/devices")).join()).toContain(
			"snapshots.",
		);
	});

	test("--provider overrides the chain, with a warning for archive.today", async () => {
		const folder = vault();
		const { stderr } = await folder.everlink("archive --provider megalodon,archiveToday:auto");
		expect([folder.read("sub/a.md"), stderr]).toEqual([
			expect.stringContaining("archive.md/"),
			expect.stringContaining("Wikipedia"),
		]);
	});

	test.each([
		["archive --profile nope", 'no profile "nope"'],
		["archive --provider nope", '"nope" cannot be in a chain'],
		["archive --config bad.json", "bad.json: profiles.default.colour: No such setting"],
		["archive --config sub/a.md", "not valid JSON"],
		["archive missing", "missing: there is no such file"],
		["archive mine.json", "not a Markdown note"],
		["archive --frobnicate", "unknown option"],
		["install sub", "not a vault"],
	])("%s is bad usage", async (command, cause) => {
		const folder = vault();
		folder.write("bad.json", '{"profiles":{"default":{"colour":1}}}');
		expect(await folder.everlink(command)).toMatchObject({
			code: 64,
			stdout: "",
			stderr: expect.stringContaining(cause),
		});
	});
});
