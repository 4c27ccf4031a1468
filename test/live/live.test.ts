import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { bundleTool } from "../../scripts/bundle-tool.mjs";
import { Simulator } from "../simulator";
import { runCli } from "../support/cli";

const script = fileURLToPath(await bundleTool("test/live.ts", "live"));

async function run(args) {
	const simulator = new Simulator();
	for (const id of ["wayback", "arquivo", "megalodon"])
		simulator[id].addCapture("https://example.com/", "2020-06-01");
	const { stdout } = await runCli(simulator, args, {
		cwd: ".",
		script,
		keys: true,
		env: { CI: "" },
	});
	const rows = stdout.trim().split("\n").slice(1);
	return { simulator, results: Object.fromEntries(rows.map((row) => row.split(/ {2,}/))) };
}

test("the live check has the documented points, and spends nothing unasked", async () => {
	const { simulator, results } = await run([]);
	const documented = readFileSync("docs/providers.md", "utf8")
		.split("## Unconfirmed")[1]
		.matchAll(/^\| `([\w-]+)`/gm);
	expect(Object.keys(results)).toEqual([...documented].map(([, id]) => id));
	expect(results).toMatchObject({
		"arquivo-download": "held",
		"perma-wrong-key": "held",
		"wayback-keyless": "skipped",
	});
	expect(
		simulator.requests.filter(
			({ url, method }) => method === "POST" || /\/save|archive\.ph/.test(url),
		),
	).toEqual([]);
});

test("flags opt in to captures and to archive.today", async () => {
	const ids = ["wayback-delay", "wayback-batch", "archive-today-pace"];
	const { results } = await run([
		"--capture",
		"--archive-today",
		...ids.map((id) => `--only=${id}`),
	]);
	expect(Object.values(results)).toEqual(["held", "held", "held"]);
});
