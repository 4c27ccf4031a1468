import { chmodSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { htmlOf, titleIn } from "../../src/pages/body/html";
import { cliFolder } from "../support/folder";
import { A, B, pages, waybackAddress } from "../support/samples";

const submitted = ({ simulator }) => simulator.wayback.submissions.map(({ url }) => url);

test.each([
	[
		"text/html; charset=Shift_JIS",
		Buffer.from([...Buffer.from("<title>"), 0x93, 0x8c, 0x8b, 0x9e]),
		"東京",
	],
	[
		"text/html",
		Buffer.from("<meta charset=windows-1251><TITLE>\xcc\xe8\xf0</TITLE>", "latin1"),
		"Мир",
	],
	["text/html", Buffer.from("<title>caf\xe9 \x96 x</title>", "latin1"), "café – x"],
	[
		"text/html",
		Buffer.from(
			"<!-- <title>No</title> --><svg><title>No</title></svg><title>\n A &amp;amp; &#x1F600;\t</title>",
		),
		"A &amp; 😀",
	],
	["text/html", Buffer.from("<p>None"), undefined],
])("a title is read as its page spells it (%#)", (type, body, title) => {
	expect(titleIn(htmlOf({ headers: { "content-type": type }, body }))).toBe(title);
});

describe("everlink save", () => {
	test("captures anew and prints Markdown, with a manual link for a provider that fails", async () => {
		const folder = cliFolder();
		folder.simulator.web.set(A, { title: "A [b] <c>" });
		folder.simulator.wayback.addCapture(A, "2026-01-01");
		folder.simulator.archiveToday.inject("captcha");
		const { stdout, code } = await folder.everlink(`save ${A} --provider wayback,archiveToday`);
		expect([code, stdout.split("\n")]).toEqual([
			1,
			[
				`[A \\[b\\] &lt;c&gt;](${A})`,
				`- [Wayback Machine (2026-01-02)](${waybackAddress(A)})`,
				`- [archive.today: not archived, submit it manually](https://archive.ph/?url=${encodeURIComponent(A)})`,
				"",
			],
		]);
	});

	test("reads a list as people save it, reports a bad line by number, and logs each result", async () => {
		const list = `\ufeff# mine\r\n\r\nexample.com/a\r\nnot a url\r\n"http://example.org/b",\r\n${A}#again\r\nhttp://nas/\r\n`;
		const folder = cliFolder({ "list.txt": Buffer.from(list, "utf16le") });
		const { code, stderr, json } = await folder.everlink(
			"save list.txt --https --json --log log.jsonl --option capture_all=true",
		);
		expect([code, json().results.map(({ url }) => url), json().skipped.length]).toEqual([
			1,
			[A, B],
			1,
		]);
		expect(stderr).toContain('list.txt, line 4: "not a url"');
		expect(
			folder
				.read("log.jsonl")
				.trim()
				.split("\n")
				.map((line) => JSON.parse(line).url),
		).toEqual([A, B]);
		expect(folder.simulator.wayback.submissions.map(({ options }) => options.capture_all)).toEqual([
			"1",
			"1",
		]);
	});

	test("reads standard input, keeps the order and the limits, and retries passing errors", async () => {
		const folder = cliFolder({}, { wayback: { transientFailureRate: 0.2 } });
		const { code, json, stderr } = await folder.everlink("save - --parallel 20 --json --quiet", {
			input: pages(20).join("\n"),
		});
		expect([
			code,
			json().results.map(({ url }) => url),
			folder.simulator.violations,
			stderr,
		]).toEqual([0, pages(20), [], ""]);
	});

	test.each([
		["--outlinks example.com", ["/b", "/c"]],
		["--outlinks example.com --depth 2", ["/b", "/c", "/d"]],
		["--outlinks-exclude /b$|org --depth 5", ["/c"]],
		["--outlinks . --depth 5 --max-pages 2", ["/b"]],
	])("follows outlinks with %s", async (flags, paths) => {
		const folder = cliFolder();
		const at = (path) => `https://example.com${path}`;
		folder.simulator.web.set(A, { outlinks: [A, at("/?token=1"), at("/b"), at("/c"), B] });
		folder.simulator.web.set(at("/b"), { outlinks: [A, at("/d")] });
		expect((await folder.everlink(`save ${A} ${flags}`)).code).toBe(0);
		expect(submitted(folder).sort()).toEqual([A, ...paths.map(at)]);
	});

	test("an interrupted list is resumed without capturing a page twice", async () => {
		const folder = cliFolder({ "list.txt": pages(12).join("\n") }, {});
		const onStart = async (child) => {
			await expect.poll(() => submitted(folder).length, { timeout: 30_000 }).toBeGreaterThan(5);
			child.kill("SIGKILL");
		};
		await folder.everlink("save list.txt", { timeScale: 20, onStart });
		await folder.simulator.clock.advance(3 * 3_600_000);
		const { code, json } = await folder.everlink("save list.txt --resume --json");
		expect([code, json().results.length, submitted(folder).length]).toEqual([0, 12, 12]);
	});

	test.runIf(process.platform === "linux")(
		"--copy hands the Markdown to the system's tool",
		async () => {
			const folder = cliFolder({ "bin/wl-copy": "#!/bin/sh\n/bin/cat > copied\n" });
			chmodSync(folder.path("bin/wl-copy"), 0o755);
			const { stdout } = await folder.everlink(`save ${A} --copy`, {
				env: { PATH: folder.path("bin") },
			});
			expect(folder.read("copied")).toBe(stdout.trim());
		},
	);

	test.each([
		"links.txt",
		`${A} --option colour=1`,
		`${A} --option target_password=x`,
		`${A} --outlinks (`,
	])("%s is bad usage", async (flags) => {
		const folder = cliFolder();
		expect([(await folder.everlink(`save ${flags}`)).code, folder.simulator.requests]).toEqual([
			64,
			[],
		]);
	});
});

test("a page that is gone is not sent to an archive that would keep the error page", async () => {
	const folder = cliFolder();
	folder.simulator.web.set(A, { status: 404 });
	const { code, stderr } = await folder.everlink(`save ${A} --provider archiveToday --quiet`);
	expect([code, stderr]).toEqual([2, expect.stringMatching(/^Warning: [^]*answers 404/)]);
	expect(folder.simulator.requests.map(({ url }) => url)).toEqual([A]);
});

test("`all` does not submit to archive.today, and a new capture shows in the next listing", async () => {
	const folder = cliFolder();
	const listed = async () => (await folder.everlink(`snapshots ${A} --json`)).json().snapshots;
	expect(await listed()).toEqual([]);
	const { results } = (await folder.everlink(`save ${A} --provider all --json`)).json();
	expect(results).toMatchObject([{ snapshots: [{ provider: "wayback" }], errors: [] }]);
	expect(await listed()).toHaveLength(1);
});
