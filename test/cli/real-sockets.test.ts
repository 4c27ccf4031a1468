import { randomBytes } from "node:crypto";
import { readdirSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { cliFolder } from "../support/folder";
import { loopback } from "../support/loopback";

const PAGE = "https://example.com/report";
const CAPTURE = {
	"memento-datetime": "Wed, 01 Jun 2022 00:00:00 GMT",
	link: `<${PAGE}>; rel="original"`,
	"content-type": "application/pdf",
};
const LARGE = randomBytes(3_000_000);

/** An archive that answers the look-up, and leaves the download to `serve`. */
async function get(flags, serve) {
	const folder = cliFolder({ out: "good" });
	const { everlink } = await loopback((url, response) => {
		if (url.includes("/20220601000000id_/")) serve(response.setHeaders(new Headers(CAPTURE)));
		else response.writeHead(200, CAPTURE).end("%PDF-1.7 start");
	});
	const args = `get ${PAGE} --provider wayback --load-attempts 1 --timeout-attempts 1 ${flags}`;
	const result = await everlink(args, folder.root);
	expect(readdirSync(folder.root).filter((name) => name.endsWith("-tmp"))).toEqual([]);
	return { ...result, file: folder.bytes("out") };
}

describe("everlink get", () => {
	test("a large body arrives whole in a file and on standard output", async () => {
		const saved = await get("-o out --json", (response) => response.end(LARGE));
		expect(JSON.parse(String(saved.bytes)).bytes).toBe(LARGE.length);
		const piped = await get("-o -", (response) =>
			response.setHeader("content-encoding", "gzip").end(gzipSync(LARGE)),
		);
		expect([saved.file.equals(LARGE), piped.bytes.equals(LARGE)]).toEqual([true, true]);
	});

	test("a steady download outlasts the time limit", async () => {
		const { file } = await get("-o out --timeout 2", async (response) => {
			for (const digit of "0123456789") await delay(300, response.write(digit));
			response.end();
		});
		expect(String(file)).toBe("0123456789");
	});

	const packed = (label, body) => (response) =>
		response.setHeader("content-encoding", label).end(body);

	test.each([
		["silent", /did not answer/, (response) => response.write(LARGE)],
		["cut", /cannot be read/, (response) => response.write(LARGE, () => response.destroy())],
		["cut gzip", /cannot be read/, packed("gzip", gzipSync(LARGE).subarray(0, 2_000_000))],
		["zstd", /compressed with zstd/, packed("zstd", Buffer.from("28b52ffd0000", "hex"))],
	])("a %s body leaves the file as it was", async (_, reason, serve) => {
		const { code, stderr, file } = await get("-o out --timeout 2", serve);
		expect([code, stderr, String(file)]).toEqual([2, expect.stringMatching(reason), "good"]);
	});

	test.each([
		[/still compressed/, packed("gzip", gzipSync(gzipSync("page")))],
		[
			/only the start/,
			(response) =>
				response.setHeader("warning", '299 wayback content truncated by "length"').end("pa"),
		],
	])("it warns with %s", async (warning, serve) => {
		expect((await get("-o out", serve)).stderr).toMatch(warning);
	});
});

test("a check follows a redirect to a private host only if the profile allows it", async () => {
	const { root, write } = cliFolder({ "Note.md": PAGE });
	const { everlink, urls } = await loopback((url, response) =>
		url === PAGE
			? response.writeHead(302, { location: "http://nas.local/a" }).end()
			: response.end("page"),
	);
	await everlink("check .", root);
	expect(new Set(urls())).toEqual(new Set([PAGE]));
	write(
		"config.json",
		JSON.stringify({
			activeProfile: "home",
			profiles: { home: { allowPrivatePatterns: ["nas.local"] } },
		}),
	);
	await everlink("check . --config config.json", root);
	expect(urls()).toContain("http://nas.local/a");
});

test("a bad proxy stops the commands that send, and no others", async () => {
	const { everlink } = cliFolder({ "Note.md": PAGE });
	const env = { https_proxy: "socks5://me:secret@proxy:1080" };
	const { code, stderr } = await everlink("archive .", { env });
	expect([code, stderr]).toEqual([64, expect.stringContaining("https_proxy is not the address")]);
	expect(stderr).not.toContain("secret");
	expect((await everlink("scan .", { env })).code).toBe(0);
});
