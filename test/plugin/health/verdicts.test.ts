// @vitest-environment jsdom
import { expect, test } from "vitest";
import { livePage } from "../../../src/pages/web-url";
import { misjudged, NOTE, setSites } from "../../health/sites";
import { startPlugin } from "../../support/plugin";

test("ten weekly checks miss only the redirect that leaves no trace in the content", async () => {
	const { obsidian, simulator, run, wait } = await startPlugin({ "a.md": NOTE });
	setSites(simulator);
	for (let week = 0; week < 10; week++) {
		if (week > 0) await wait(7 * 24 * 60);
		await run("check-vault");
	}
	await run("export-overview");
	const lines = obsidian.editorText().split("\n");
	const isBroken = (url) =>
		lines.some((line) => [url, livePage(url)].some((each) => line.startsWith(`- \`${each}\``)));
	expect(misjudged(isBroken)).toEqual(["article goes to another site's front page"]);
}, 120_000);
