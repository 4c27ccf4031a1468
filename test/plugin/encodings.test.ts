// @vitest-environment jsdom
import { expect, test } from "vitest";
import { FOLDER, startPlugin } from "../support/plugin";
import { A, archived, B } from "../support/samples";

const bytesOf = (text) => new Uint8Array(Buffer.from(text, "latin1"));

test("settings in a legacy code page send nothing", async () => {
	const { obsidian, simulator, run } = await startPlugin({
		"a.md": "https://пример.рф/",
		[`${FOLDER}/data.json`]: bytesOf(
			'{"profiles":{"default":{"ignoredDomains":["\xef\xf0\xe8\xec\xe5\xf0.\xf0\xf4"]}}}',
		),
	});
	await obsidian.open("a.md");
	await run("archive-note");
	expect(simulator.requests).toEqual([]);
	expect(obsidian.notices().join()).toMatch(/nothing is sent.*not UTF-8/);
});

test("a retry keeps the other bytes of a Shift-JIS log", async () => {
	const log = `${FOLDER}/failed_logs/log.csv`;
	const left = `URL,Note\r\n${B},\x93\xfa\x96\x7b.md\r\n`;
	const { obsidian, run } = await startPlugin({
		"a.md": A,
		[log]: bytesOf(`${left}${A},a.md\r\n`),
	});
	await run("retry-failed", "Retry");
	expect(obsidian.read("a.md")).toBe(archived(A));
	expect([...obsidian.readBytes(log)]).toEqual([...bytesOf(left)]);
});
