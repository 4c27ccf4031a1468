import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createTwoFilesPatch } from "diff";
import { Simulator, VirtualClock } from "./simulator";
import { ARTICLE, serveArticle } from "./support/article";
import { runCli } from "./support/cli";

const SAMPLE = "test/sample-vault";
const COLOURS = { "+": 32, "-": 31 };

const paint = (line: string) =>
	process.stdout.isTTY && line[0] in COLOURS ? `\u001b[${COLOURS[line[0]]}m${line}\u001b[0m` : line;

console.log("This is a demo. It protects the links of a sample vault against a simulator.");
console.log("No real service is contacted, and the archive links below are not real.\n");

const simulator = new Simulator({ clock: new VirtualClock(Date.now()) });
simulator.web.setHost("closed.example.net", "unknown-host");
simulator.wayback.addCapture("https://closed.example.net/2016/acorns", "2017-03-14T09:26:53Z");
serveArticle(simulator);

const vault = mkdtempSync(join(tmpdir(), "everlink-demo-"));
try {
	cpSync(SAMPLE, vault, { recursive: true });
	console.log("$ everlink archive");
	const { stderr, code } = await runCli(simulator, ["archive"], { cwd: vault });
	console.log(stderr);
	for (const note of readdirSync(SAMPLE, { recursive: true, encoding: "utf8" }).sort()) {
		if (!note.endsWith(".md")) continue;
		const [before, after] = [SAMPLE, vault].map((folder) =>
			readFileSync(join(folder, note), "utf8"),
		);
		const patch = createTwoFilesPatch(note, note, before, after, "before", "after", { context: 0 });
		console.log(
			patch
				.split("\n")
				.filter((line) => /^[+-]/.test(line))
				.map(paint)
				.join("\n"),
			"\n",
		);
	}
	console.log("$ everlink copy Clippings");
	const copying = await runCli(simulator, ["copy", "Clippings", "--json"], { cwd: vault });
	console.log(copying.stderr);
	const { file } = copying.json().copies.find(({ url }) => url === ARTICLE);
	console.log(`$ cat "${file}"\n${readFileSync(join(vault, file), "utf8")}`);
	console.log("To archive your own notes for real: npm start -- archive <folder>");
	process.exitCode = code === 0 ? (copying.code ?? 1) : (code ?? 1);
} finally {
	rmSync(vault, { recursive: true, force: true });
}
