// Installs Everlink outside the checkout, from a tarball and from its git repository, and uses it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { brokenLinks } from "./broken-links.mjs";
import { bundleTool } from "./bundle-tool.mjs";

const PROGRAM = `
import { createArchive, findLinks, providers, type Snapshot } from "everlink";
import { webcite } from "everlink/providers";
const archive = createArchive([providers.webcite()]).use(webcite());
const snapshots: Snapshot[] = await archive.snapshotsOrThrow("https://webcitation.org/6PXmfuYTY");
// @ts-expect-error The types are real, so this is refused.
const wrong: number = snapshots[0].timestamp;
console.log(wrong, findLinks("<https://example.com/>").length);
`;

const run = (cwd, command, ...args) =>
	execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

await bundleTool("test/simulator/preload.ts", "preload");
const { Simulator } = await import(await bundleTool("test/simulator/index.ts", "simulator"));
const { runCli } = await import(await bundleTool("test/support/cli.ts", "cli"));
const root = process.cwd();
const scratch = mkdtempSync(join(tmpdir(), "everlink-package-"));

async function tryFrom(name, source) {
	const project = join(scratch, name);
	mkdirSync(join(project, "vault", ".obsidian"), { recursive: true });
	writeFileSync(join(project, "package.json"), '{ "type": "module" }');
	writeFileSync(join(project, "vault", "Note.md"), "https://example.com/a");
	writeFileSync(join(project, "program.ts"), PROGRAM);
	run(project, "npm", "install", "--no-audit", "--no-fund", "--loglevel=error", source);

	assert.deepEqual(brokenLinks(join(project, "node_modules", "everlink")), []);

	const binary = join(project, "node_modules", ".bin", "everlink");
	assert.equal(
		(await runCli(new Simulator(), ["archive", "vault"], { cwd: project, script: binary })).code,
		0,
	);
	assert.match(readFileSync(join(project, "vault", "Note.md"), "utf8"), /\[\(Archived on /);

	// The same bytes as this checkout's, which the plugin tests load: the build is reproducible.
	run(project, binary, "install", "vault");
	for (const file of ["main.js", "manifest.json", "styles.css"]) {
		assert.ok(
			readFileSync(join(project, "vault/.obsidian/plugins/everlink", file)).equals(
				readFileSync(file),
			),
			`${file} differs`,
		);
	}

	run(
		project,
		join(root, "node_modules/.bin/tsc"),
		"--strict",
		"--module",
		"nodenext",
		"--target",
		"es2022",
		"program.ts",
	);
	assert.equal(run(project, process.execPath, "program.js"), "2014-05-13T16:53:20Z 1\n");
	console.log(
		`Installed from ${name}: the manual's links, the binary, the plugin and the typed library work.`,
	);
}

try {
	const tarball = run(root, "npm", "pack", "--silent", "--pack-destination", scratch)
		.trim()
		.split("\n")
		.at(-1);
	await tryFrom("tarball", join(scratch, tarball));
	// npm installs the last commit, so this needs a clean checkout.
	if (process.argv.includes("--git")) await tryFrom("git", `git+${pathToFileURL(root)}`);
} finally {
	rmSync(scratch, { recursive: true, force: true });
}
