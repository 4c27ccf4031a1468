import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import MarkdownIt from "markdown-it";
import { findLinks } from "../../src/notes/find-links";
import { generatedVault } from "./generated-vault";
import { median, report, timed } from "./report";

const ROUNDS = 15;

/** Takes turns and compares each round by itself, so that both sides meet the same load on the machine. */
async function race(ours: () => unknown, theirs: () => unknown) {
	const times = [[], []];
	for (let round = 0; round < ROUNDS; round++) {
		times[0].push(await timed(ours));
		times[1].push(await timed(theirs));
	}
	const [own, other] = times.map(median);
	const ratio = median(times[0].map((time, round) => time / times[1][round]));
	return {
		ratio,
		figure: `${own.toFixed(0)} ms against ${other.toFixed(0)} ms, ${ratio.toFixed(2)} times`,
	};
}

export async function benchFinding(folder?: string) {
	const names =
		folder &&
		readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
			name.endsWith(".md"),
		);
	const texts = names
		? names.map((name) => readFileSync(join(folder, name), "utf8"))
		: Object.values(generatedVault(1000, 10));
	const markdown = new MarkdownIt({ html: true });
	const { ratio, figure } = await race(
		() => texts.forEach((text) => findLinks(text)),
		() => texts.forEach((text) => markdown.parse(text, {})),
	);
	report(
		`Finding links in ${texts.length} ${folder ? "given" : "generated"} notes`,
		figure,
		"0.6 times a full parse",
		ratio <= 0.6,
	);
}

const PARSE_ALL = `
	import { readdirSync, readFileSync } from "node:fs";
	import MarkdownIt from "markdown-it";
	const markdown = new MarkdownIt({ html: true });
	for (const name of readdirSync(process.argv[1], { recursive: true }))
		if (name.endsWith(".md")) markdown.parse(readFileSync(process.argv[1] + "/" + name, "utf8"), {});`;

const TELL_PEAK = `data:text/javascript,process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;

export async function benchScan() {
	const root = mkdtempSync(join(tmpdir(), "everlink-bench-"));
	for (const [name, text] of Object.entries(generatedVault(5000, 10))) {
		mkdirSync(dirname(join(root, name)), { recursive: true });
		writeFileSync(join(root, name), text);
	}
	const node = (...args) => {
		const { status, stderr } = spawnSync(process.execPath, ["--import", TELL_PEAK, ...args], {
			stdio: ["ignore", "ignore", "pipe"],
		});
		if (status !== 0) throw new Error(String(stderr));
		return Number(/peak (\d+)/.exec(String(stderr))[1]) / 1024;
	};
	const scan = (...flags) => node("dist/cli.js", "scan", root, ...flags);
	const parseAll = () => node("--input-type=module", "--eval", PARSE_ALL, root);
	const { ratio, figure } = await race(scan, parseAll);
	const json = await race(() => scan("--json"), parseAll);
	const megabytes = Math.max(scan(), scan("--json"));
	rmSync(root, { recursive: true });
	report(
		"everlink scan, 5,000 notes and 50,000 links",
		figure,
		"no slower than parsing them",
		ratio <= 1,
	);
	report("With --json", json.figure, "the same", json.ratio <= 1);
	report("Its peak memory", `${megabytes.toFixed(0)} MB`, "250 MB", megabytes < 250);
}
