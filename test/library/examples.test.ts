import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import typescript from "typescript";
import { expect, test } from "vitest";
import { cliFolder } from "../support/folder";
import { A } from "../support/samples";
import { LIBRARY } from "./program";

const page = readFileSync("docs/library.md", "utf8");
const examples = [...page.matchAll(/```(?:js|ts)\n([^]*?)```/g)].map(([, code]) => code);

/** What the examples cannot show: how the types follow `dryRun`, and that older programs still compile. */
const TYPE_CHECKS = `
import { ArchiveError, archiveFolder, createArchive, providers } from "everlink";
import type { FolderOptions, FolderResult, Snapshot } from "everlink";
import { wayback } from "everlink/providers";

declare const key: string | undefined, dryRun: boolean | undefined, options: FolderOptions;
createArchive([wayback({ accessKey: key }), providers.permacc({ apiKey: key })]);
createArchive({ id: "narrow", download: async (_: Snapshot & { url: "a" }) => ({ bytes: new Uint8Array() }) });

export const results: FolderResult[] = [
	await archiveFolder("."),
	await archiveFolder(".", options),
	await archiveFolder(".", { force: true }),
	await archiveFolder(".", { dryRun: false }),
	{} as Awaited<ReturnType<typeof archiveFolder>>,
];
const either = await archiveFolder(".", { dryRun });
console.log(either.state === "dry-run" ? either.edits : either.summary.inserted);
// @ts-expect-error A dry run has inserted nothing.
console.log((await archiveFolder(".", { dryRun: true })).summary.inserted);
// @ts-expect-error There is no such option.
await archiveFolder(".", { dryrun: true });
// @ts-expect-error There is no such kind.
console.log(new ArchiveError("a").kind === "nonsense");
`;

test("docs/library.md has examples", () => expect(examples.length).toBeGreaterThan(8));

test.each(examples)("example %# prints what its comments say", async (code) => {
	const gone = "https://example.com/gone";
	const { everlink, simulator } = cliFolder({
		"example.mjs": code.replace('"everlink"', JSON.stringify(LIBRARY)),
		"notes/a.md": A,
		"notes/drafts/b.md": "No link yet.",
		"docs/guide.md": `${A} and ${gone}`,
	});
	simulator.wayback.addCapture(A, "2022-06-14T09:30:00Z", { body: "Hello" });
	simulator.arquivo.addCapture(A, "2019-03-01");
	simulator.web.set(A, { title: "An example" });
	simulator.web.set(gone, { status: 404 });
	const { stdout, stderr } = await everlink([], { script: "example.mjs" });
	const expected = [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => `${line}\n`).join("");
	expect([stdout, stderr]).toEqual([expected, ""]);
});

test("the examples and the shipped types compile under the settings of tsc --init", () => {
	const { root, path } = cliFolder({
		...Object.fromEntries(examples.map((code, index) => [`example-${index}.ts`, code])),
		"type-checks.ts": TYPE_CHECKS,
		"package.json": '{ "type": "module" }',
	});
	for (const name of ["package.json", "dist"])
		cpSync(name, path(`node_modules/everlink/${name}`), { recursive: true });
	const tsc = (...args) =>
		spawnSync(process.execPath, [resolve("node_modules/typescript/bin/tsc"), ...args], {
			cwd: root,
			encoding: "utf8",
		});
	tsc("--init");
	// With skipLibCheck, a declaration file that is missing would turn its types into `any` unseen.
	expect(tsc("--noEmit", "--skipLibCheck", "false", "--skipDefaultLibCheck")).toMatchObject({
		stdout: "",
		status: 0,
	});
});

test("every optional property of the shipped types accepts undefined", () => {
	const files = readdirSync("dist", { recursive: true }).filter((name) => name.endsWith(".d.ts"));
	const optional = [];
	const visit = (node) => {
		if (typescript.isTypeElement(node) && node.questionToken) optional.push(node.getText());
		node.forEachChild(visit);
	};
	for (const name of files)
		visit(
			typescript.createSourceFile(
				name,
				readFileSync(`dist/${name}`, "utf8"),
				typescript.ScriptTarget.Latest,
				true,
			),
		);
	expect(optional.length).toBeGreaterThan(50);
	expect(optional.filter((text) => !/(\| undefined|: unknown);?$/.test(text))).toEqual([]);
});
