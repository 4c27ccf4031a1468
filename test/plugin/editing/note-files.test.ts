// @vitest-environment jsdom
import { expect, test } from "vitest";
import { startPlugin } from "../../support/plugin";
import { A, archived } from "../../support/samples";

test.each(["open", "closed"])("a synced note that is %s keeps its date", async (state) => {
	const settings = { version: 1, profiles: { default: { snapshot: "note-date" } } };
	const { obsidian, simulator, run, wait } = await startPlugin({}, { settings });
	for (const day of ["2019-06-01", "2023-06-01"])
		simulator.wayback.addCapture(A, day, { body: day });
	await obsidian.write("a.md", A, { mtime: Date.UTC(2020, 0, 15) });
	await wait();
	if (state === "open") await obsidian.open("a.md");
	for (let round = 0; round < 2; round++) {
		await run("archive-vault", "Archive");
		expect(obsidian.read("a.md")).toBe(archived(A, "20190601000000"));
		await run("undo-last-run", "Undo");
		expect(obsidian.read("a.md")).toBe(A);
	}
});
