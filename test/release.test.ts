import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import manifest from "../manifest.json";
import { version } from "../package.json";
import versions from "../versions.json";
import { cliFolder } from "./support/folder";

const bundle = readFileSync("main.js", "utf8");

test("the manifest meets the community directory's rules", () => {
	expect(manifest).toEqual({
		id: "everlink",
		name: "Everlink",
		version,
		minAppVersion: versions[version],
		description: expect.stringMatching(/^[^:/()]{10,249}\.$/),
		author: expect.any(String),
		isDesktopOnly: false,
	});
	expect(manifest.description).not.toMatch(/obsidian|plugin/i);
});

test("the version script brings the plugin's files along", () => {
	const { root, read } = cliFolder({
		"package.json": '{"version":"9.0.0"}',
		"manifest.json": JSON.stringify(manifest),
		"versions.json": JSON.stringify(versions),
	});
	execFileSync(process.execPath, [resolve("scripts/version.mjs")], { cwd: root });
	expect([JSON.parse(read("manifest.json")).version, JSON.parse(read("versions.json"))]).toEqual([
		"9.0.0",
		{ ...versions, "9.0.0": manifest.minAppVersion },
	]);
});

test("the plugin needs nothing that a phone lacks", () => {
	const required = new Set(bundle.match(/require\("[^"]+"\)/g));
	expect([...required].sort()).toEqual([
		'require("@codemirror/state")',
		'require("@codemirror/view")',
		'require("obsidian")',
	]);
	// Lookbehind needs iOS 16.4.
	expect(bundle.match(/.{20}\(\?<[=!].{20}/g)).toBeNull();
});

test("the plugin makes no code from text, holds nothing copyleft, and stays under 1.2 MB", () => {
	expect(bundle.match(/.{20}(\beval\(|\bFunction\(["'`]|new Function\b).{20}/g)).toBeNull();
	expect(bundle.match(/General Public License|Mozilla Public|Eclipse Public/gi)).toBeNull();
	expect(Buffer.byteLength(bundle)).toBeLessThan(1_200_000);
});

test.each(["markdown-it", "valibot", "date-fns", "papaparse"])(
	"the plugin carries the licence of %s",
	(name) => {
		const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen/i.test(entry));
		const [copyright] = readFileSync(`node_modules/${name}/${file}`, "utf8").match(/Copyright.*/);
		expect(bundle.includes(copyright.trim())).toBe(true);
	},
);
