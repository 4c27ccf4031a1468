import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { LogError } from "../src/archiving/failed/log-files/columns";
import { parseLog } from "../src/archiving/failed/log-files/log-file";
import { parseArchiveAddress } from "../src/pages/archive-address";
import { judgeReply } from "../src/pages/judge";
import { parsePolicy } from "../src/profiles/chains";
import { defaultProfile } from "../src/profiles/profile";
import { SettingError } from "../src/profiles/setting-error";
import { parseSettings } from "../src/profiles/settings";
import { compileUrlRules } from "../src/profiles/url-rules";
import { convertProfile } from "../src/profiles/wayback-archiver";
import { parseJsonRows, parseTextRows, snapshotsOf } from "../src/providers/index-rows";
import { parseLinkFormat } from "../src/providers/link-format";
import { readJobReply } from "../src/providers/wayback/job-reply";
import { parseRecords } from "../src/stores/record-lines";
import { parseUrlList } from "../src/urls/url-list";

// The links parser has its own fuzz in notes/invariants.test.ts. Each entry here gives the pieces
// that its texts are made of, and what has to hold. A parser may only throw the error named.
const PARSERS = {
	TimeMap: [
		[
			"<",
			">",
			"https://a.example/x,y",
			"; ",
			",\n",
			'rel="first memento"',
			"rel=",
			'datetime="',
			"Fri, 02 Jan 2026 03:04:05 GMT",
			'"',
		],
		(text) =>
			parseLinkFormat(text).every(
				({ address, time = 0 }) => text.includes(`<${address}>`) && Number.isFinite(time),
			),
	],
	CDX: [
		[
			"https://a.example/ 20260102030405 200\n",
			"https://a.example/ 20260002030405 -\n",
			'{"url":"https://a.example/","timestamp":"20260102030405"}\n',
			'{"url":null,"timestamp":{"toString":1}}\n',
			"[",
			"\n",
			" ",
		],
		(text) => {
			const rows =
				parseJsonRows(text) ?? parseTextRows(text, ["original", "timestamp", "statuscode"]) ?? [];
			return snapshotsOf("test", rows, (timestamp) => timestamp).every(
				({ time }) => time === Date.UTC(2026, 0, 2, 3, 4, 5),
			);
		},
	],
	"failed logs": [
		[
			"URL",
			"Note",
			",",
			";",
			"\t",
			"\n",
			'"',
			"https://a.example/",
			"a.md",
			"[",
			"]",
			'{"url":"x","note":"y"}',
			"sep=;\n",
			"1,7E+12",
			"URL,Note,Time\n",
		],
		(text) =>
			parseLog(Buffer.from(text)).failures.every(
				({ url, note, time }) => url && note && Number.isFinite(time),
			),
		LogError,
	],
	policies: [
		["=>", " ", ",", "wayback", "archiveToday:auto", "^", "(", "\\.", "x"],
		(text) => parsePolicy(text).chain.length > 0,
		SettingError,
	],
	URLs: [
		[
			"https://",
			"web.archive.org/web/",
			"example.com",
			"/",
			"?",
			"=",
			"&",
			"%",
			"%25",
			"#",
			"@",
			":",
			"[::",
			"]",
			".",
			"2026",
			"token",
			";",
		],
		(text) => {
			const { page = "http" } = compileUrlRules(defaultProfile())(`https://${text}`);
			return (
				page.startsWith("http") &&
				!page.includes("#") &&
				!Number.isNaN(parseArchiveAddress(`https://${text}`)?.time)
			);
		},
	],
	"URL lists": [
		["https://", "a.example", "\n", "\r", "#", " ", '"', ",", "<", ">"],
		(text) => parseUrlList(text).urls.every((url) => URL.canParse(url)),
	],
	pages: [
		[
			"<title>",
			"</title>",
			"<!--",
			"<script",
			" src=",
			"<meta charset=",
			"utf-16",
			"x",
			">",
			"<",
			" ",
			"domain ",
		],
		(text) =>
			["page", "empty", "parked"].includes(
				judgeReply("https://a.example/", { status: 200, headers: {}, body: Buffer.from(text) })
					.cause,
			),
	],
	stores: [
		[
			'{"everlink":"test","version":1}\n',
			'{"key":"a","value":1}\n',
			'{"key":"a"}',
			'{"key":"b","value":"x"}\n',
			"\n",
			"null",
		],
		async (text) => {
			const { changes } = await parseRecords(
				{ name: "test", version: 1, schema: v.number() },
				Buffer.from(text),
				() => undefined,
			);
			return [...changes.values()].every(({ value = 1 }) => value === 1);
		},
	],
};

test.each(Object.entries(PARSERS))(
	"%s: no crash, and no hang on a long repeat",
	async (_, [pieces, holds, Refusal]) => {
		const check = async (text) => {
			try {
				return Boolean(await holds(text));
			} catch (error) {
				if (Refusal && error instanceof Refusal) return true;
				throw error;
			}
		};
		const piece = fc.oneof(
			{ weight: 9, arbitrary: fc.constantFrom(...pieces) },
			{ weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 3 }) },
		);
		await fc.assert(
			fc.asyncProperty(fc.array(piece, { maxLength: 25 }), (parts) => check(parts.join(""))),
			{ seed: 1, numRuns: 1500 },
		);
		for (const part of pieces) expect(await check(part.repeat(200_000 / part.length))).toBe(true);
	},
);

test("any JSON gives usable settings, an imported profile and a verdict on a job", () => {
	const keys = fc.constantFrom(
		...Object.keys(defaultProfile()),
		"status",
		"job_id",
		"timestamp",
		"message",
		"archivePolicies",
		"substitutionRules",
		"__proto__",
	);
	const property = fc.property(fc.dictionary(keys, fc.jsonValue({ maxDepth: 2 })), (values) => {
		for (const profile of [
			parseSettings({ profiles: { default: values } }).settings.profiles.default,
			convertProfile("x", values, []),
		]) {
			expect(
				compileUrlRules({ ...profile, allowPrivatePatterns: [] })("http://10.0.0.1/"),
			).toMatchObject({ reason: "private" });
		}
		expect(readJobReply("https://a.example/", values, 0)?.state).not.toBe("done");
	});
	fc.assert(property, { seed: 1, numRuns: 500 });
});
