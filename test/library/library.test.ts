import { resolve } from "node:path";
import { build } from "esbuild";
import { build as buildWithVite } from "vite";
import { describe, expect, test, vi } from "vitest";
import * as everlink from "../../dist/index.js";
import { cliFolder } from "../support/folder";
import { A } from "../support/samples";

const { ArchiveError, createArchive, findLinks, providers, UnsupportedError } = everlink;

const entry = (timestamp) => ({ timestamp, snapshot: `https://mine.example.com/${timestamp}` });
const mine = (more = {}) => ({
	id: "mine",
	snapshots: vi.fn(async () => [entry("2020-01-01T00:00:00Z"), entry("2022-01-01T00:00:00Z")]),
	...more,
});

test("the public surface is this and no more", () => {
	expect(Object.keys(everlink).sort()).toEqual([
		"ArchiveError",
		"UnsupportedError",
		"archiveFolder",
		"archiveText",
		"checkFolder",
		"createArchive",
		"findLinks",
		"providers",
	]);
	expect(Object.keys(providers).sort()).toEqual([
		"archiveIt",
		"archiveToday",
		"arquivo",
		"commonCrawl",
		"megalodon",
		"permacc",
		"wayback",
		"webcite",
	]);
});

test("findLinks gives offsets into the very text", () => {
	const text = `\ufeff\`${A}\` [x](${A})`;
	expect(findLinks(text).map(({ start, end }) => text.slice(start, end))).toEqual([`[x](${A})`]);
});

test("findLinks counts lines from 1, whatever ends them", () => {
	const text = `\ufeff${A}\r\n${A}\r${A}\n\r\n[two\nlines](${A}) ${A}`;
	expect(findLinks(text).map(({ line }) => line)).toEqual([1, 2, 3, 5, 6]);
});

describe("a client", () => {
	test("layers the call's options over its own", async () => {
		const archive = createArchive([], { limit: 1 }).use(mine());
		const lengths = [undefined, { limit: undefined }, { limit: 2 }, { limit: 2, from: "2021" }].map(
			async (options) => (await archive.snapshotsOrThrow(A, options)).length,
		);
		expect(await Promise.all(lengths)).toEqual([1, 1, 2, 1]);
	});

	test("throws a distinct error when every provider is unsupported", async () => {
		await expect(createArchive(providers.webcite()).snapshotsOrThrow(A)).rejects.toBeInstanceOf(
			UnsupportedError,
		);
		const broken = mine({ snapshots: () => Promise.reject(new Error("down")) });
		const error = await createArchive([providers.webcite(), broken], { retries: 0 })
			.snapshotsOrThrow(A)
			.catch((cause) => cause);
		expect([
			error instanceof ArchiveError,
			error instanceof UnsupportedError,
			error.message,
		]).toEqual([true, false, expect.stringContaining("mine: down")]);
	});

	test("uses the cache storage that it is given", async () => {
		const [cacheStorage, provider] = [new Map(), mine()];
		await createArchive(provider, { cacheStorage }).snapshots(A);
		const second = createArchive(provider, { cacheStorage });
		expect((await second.snapshots(A)).fromCache).toBe(true);
		await second.clearCache("mine");
		expect([provider.snapshots.mock.calls.length, cacheStorage.size]).toEqual([1, 0]);
	});

	test("rejects with an abort's own reason, and with a private URL unless it is allowed", async () => {
		const controller = new AbortController();
		const pending = createArchive(
			mine({ snapshots: () => new Promise(() => undefined) }),
		).snapshots(A, { signal: controller.signal });
		controller.abort();
		await expect(pending).rejects.toMatchObject({ name: "AbortError" });
		await expect(createArchive(mine()).snapshots("http://nas/")).rejects.toBeInstanceOf(
			ArchiveError,
		);
		expect(
			(await createArchive(mine(), { allowPrivate: ["nas"] }).snapshots("http://nas/")).success,
		).toBe(true);
	});

	test("asks the rule what follows each download error, within the attempts", async () => {
		const problems = [];
		const provider = mine({ download: () => Promise.reject(new Error("no")) });
		const onDownloadError = (problem) => (problems.push(problem), "load");
		await expect(
			createArchive(provider).download(A, { onDownloadError, loadAttempts: 2 }),
		).rejects.toThrow("no");
		expect(problems).toMatchObject([{ kind: "load-failed", attempt: 1 }, { attempt: 2 }]);
	});
});

describe("a bundle that uses one provider", () => {
	const hostsIn = (code) =>
		["arquivo.pt/wayback", "index.commoncrawl.org", "api.perma.cc", "node:fs"].filter((host) =>
			code.includes(host),
		);

	test("has no other, in Vite", async () => {
		const { path } = cliFolder({
			"app.js": `import { createArchive, providers } from ${JSON.stringify(resolve("dist/index.js"))}; console.log(createArchive(providers.commonCrawl()));`,
		});
		const { output } = await buildWithVite({
			configFile: false,
			logLevel: "silent",
			build: { ssr: path("app.js"), write: false },
		});
		expect(hostsIn(output[0].code)).toEqual(["index.commoncrawl.org"]);
	});

	test("has no other in esbuild, through everlink/providers", async () => {
		const contents =
			'import { createArchive } from "everlink"; import { commonCrawl } from "everlink/providers"; console.log(createArchive(commonCrawl()));';
		const { outputFiles } = await build({
			stdin: { contents, resolveDir: "." },
			bundle: true,
			write: false,
			platform: "node",
			format: "esm",
			logLevel: "silent",
		});
		expect(hostsIn(outputFiles[0].text)).toEqual(["index.commoncrawl.org"]);
	});
});

test("a URL object is taken, and a call that makes no sense names its fault", async () => {
	expect(await createArchive(mine()).snapshotsOrThrow(new URL(A))).toHaveLength(2);
	expect(() => providers.archiveIt()).toThrow(ArchiveError);
	expect(() => createArchive([null])).toThrow(ArchiveError);
	await expect(createArchive([]).save(A)).rejects.toThrow(UnsupportedError);
	await expect(createArchive([]).download(A)).rejects.toThrow(UnsupportedError);
	await expect(createArchive(mine()).snapshots(A, { from: "2022", to: "2021" })).rejects.toThrow(
		"later than",
	);
});
