import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { A, archived, archiveLink, B, pages, waybackAddress } from "../support/samples";
import { program } from "./program";

const archiveText = (text, options) =>
	`return everlink.archiveText(${JSON.stringify(text)}, ${JSON.stringify(options)})`;

test("adds archive links, keeps every other character, and touches no disk", async () => {
	const { run, root, simulator } = program();
	const text = (link) => `\ufeff# T\r\n\r\n${link}\r\rcut \ud83d \`${B}\` http://nas/x\n`;
	const first = await run(archiveText(text(A)));
	expect(first.text).toBe(text(archived(A)));
	expect(first.links).toMatchObject([
		{ line: 3, url: A, status: "inserted", snapshot: { snapshot: waybackAddress(A) } },
		{ line: 5, url: B, status: "skip" },
		{ line: 5, status: "skip", skip: "private" },
	]);
	expect(readdirSync(root)).toEqual(["program.mjs"]);

	const sent = simulator.requests.length;
	expect((await run(archiveText(first.text))).text).toBe(first.text);
	expect(simulator.requests).toHaveLength(sent);
});

test("obeys filters, the note's own opt-out and the look of the link", async () => {
	const { run, simulator } = program();
	const settings = { ignoredDomains: ["example.org"], labelTemplate: "old" };
	expect((await run(archiveText(`${A} and ${B}`, { settings }))).text).toBe(
		`${A} [old](${waybackAddress(A)}) and ${B}`,
	);
	await run(archiveText(`---\neverlink: false\n---\n${B}`));
	await run(
		archiveText(B, { fileName: ".\\drafts\\a.md", settings: { excludedPaths: ["/drafts"] } }),
	);
	expect(simulator.requests.filter(({ url }) => url.includes("example.org"))).toEqual([]);
});

test("reads the dialect that is named, or that of the file name", async () => {
	const { run } = program();
	const statusWith = async (options) =>
		(await run(archiveText(`Sum {f("${A}")}`, { ...options, dryRun: true }))).links[0].status;
	expect([
		await statusWith({}),
		await statusWith({ dialect: "mdx" }),
		await statusWith({ fileName: "a.mdx" }),
	]).toEqual(["record", "skip", "skip"]);
});

test("takes providers, and a date from the file name", async () => {
	const { run, simulator } = program();
	for (const day of ["2015-03-01", "2024-03-01"]) simulator.arquivo.addCapture(A, day);
	const options = { providers: ["arquivo"], snapshot: "note-date", fileName: "2015-04-01.md" };
	expect((await run(archiveText(A, options))).links[0].snapshot).toMatchObject({
		provider: "arquivo",
		timestamp: "2015-03-01T00:00:00Z",
	});
});

test.each([
	["all at once", "return Promise.all(texts.map(everlink.archiveText))"],
	[
		"in turn",
		"const all = []; for (const t of texts) all.push(await everlink.archiveText(t)); return all",
	],
])("many calls %s keep to the limits, and capture a shared page once", async (_, calls) => {
	const { run, simulator } = program();
	const texts = pages(24).map((page) => `${page}\n\n${A}`);
	const results = await run(`const texts = ${JSON.stringify(texts)}; ${calls}`);
	expect(results.map(({ text }) => text)).toEqual(
		pages(24).map((page) => `${archived(page)}\n\n${A} ${archiveLink(A)}`),
	);
	expect([simulator.violations, simulator.wayback.submissions.length]).toEqual([[], 25]);
});

test("offline, it resolves with the links waiting", async () => {
	const { run, simulator } = program();
	simulator.offline = true;
	expect(await run(archiveText(A))).toMatchObject({
		state: "offline",
		text: A,
		links: [{ status: "waiting" }],
	});
});

test("an abort rejects with its reason, and neither stops another call nor loses the capture", async () => {
	const { run, simulator } = program();
	const results = await run(`
		const other = everlink.archiveText("${B}");
		const signal = AbortSignal.timeout(4000);
		const reason = await everlink.archiveText("${A}", { signal }).catch((error) => error);
		return [reason === signal.reason, (await other).text, (await everlink.archiveText("${A}")).text];
	`);
	expect(results).toEqual([true, archived(B), archived(A)]);
	expect(simulator.wayback.submissions).toHaveLength(2);
});
