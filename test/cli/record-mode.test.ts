import { expect, test } from "vitest";
import { cliFolder } from "../support/folder";
import { A, archived, B } from "../support/samples";

const SETTINGS = ".obsidian/plugins/everlink/data.json";
const OLD = archived("https://example.net/old", "20200601000000");
const NOTE = `---\nsource: ${B}\n---\n${A}\n\n${OLD}\n`;

test.each(["recent", "new", "note-date", "existing"])(
	"mode record with %s snapshots edits nothing, and a second run sends nothing",
	async (snapshot) => {
		const profile = { mode: "record", properties: ["source"], refreshDays: 30, snapshot };
		const { everlink, read, simulator } = cliFolder({
			"a.md": NOTE,
			[SETTINGS]: JSON.stringify({ profiles: { default: profile } }),
		});
		for (const url of [A, B, "https://example.net/old"])
			simulator.wayback.addCapture(url, "2025-12-30");
		const { links } = (await everlink("archive --json")).json();
		expect(links.map(({ status }) => status)).toEqual(["recorded", "recorded", "recorded"]);
		const sent = simulator.requests.length;
		await everlink("archive");
		expect(simulator.requests).toHaveLength(sent);
		expect((await everlink("status")).stdout).toContain("100%");
		await everlink("archive --force");
		expect(read("a.md")).toBe(NOTE);
	},
);
