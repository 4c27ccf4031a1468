import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import imports from "eslint-plugin-import";
import obsidian from "eslint-plugin-obsidianmd";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports point down this list only. Folders on one line may not import each other. */
const LAYERS = [
	["main.ts", "index.ts"],
	["library"],
	["plugin", "cli"],
	["runs"],
	["stores"],
	["providers"],
	["profiles"],
	["notes"],
	["network"],
	["ports.ts"],
];

const upwardImports = LAYERS.flatMap((layer, depth) =>
	layer.map((name) => ({
		target: `src/${name}`,
		from: LAYERS.slice(0, depth + 1)
			.flat()
			.filter((other) => other !== name)
			.map((other) => `src/${other}`),
		message: "Imports point down the layers in docs/architecture.md.",
	})),
);

const NODE = { group: ["node:*"], message: "Only src/cli may use Node." };
const OBSIDIAN = { group: ["obsidian"], message: "Only src/plugin may use Obsidian." };
const forbid = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

export default defineConfig(
	globalIgnores(["main.js", "dist", ".cache"]),
	{
		files: ["**/*.mjs", "test/**/*.ts"],
		extends: [js.configs.recommended, typescript.configs.recommended],
		languageOptions: { globals: globals.node },
	},
	{
		files: ["src/**/*.ts"],
		ignores: ["src/cli/**", "src/library/**", "src/index.ts"],
		extends: obsidian.configs.recommended.filter(({ language }) => language === undefined),
	},
	{
		files: ["src/**/*.ts"],
		extends: [js.configs.recommended, typescript.configs.strictTypeChecked],
		plugins: { layers: imports },
		languageOptions: { parserOptions: { project: ["tsconfig.node.json", "tsconfig.json"] } },
		settings: {
			"import/resolver": { node: { extensions: [".ts"] } },
			"import/parsers": { "@typescript-eslint/parser": [".ts"] },
		},
		rules: {
			"layers/no-cycle": ["error", { ignoreExternal: true }],
			"layers/no-restricted-paths": ["error", { zones: upwardImports }],
			"@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
			// `return tell("…")` ends a command with its reason.
			"@typescript-eslint/no-confusing-void-expression": "off",
			"@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
			"@typescript-eslint/no-unnecessary-condition": [
				"error",
				{ allowConstantLoopConditions: true },
			],
			...forbid(NODE, OBSIDIAN),
		},
	},
	{ files: ["src/cli/**"], rules: forbid(OBSIDIAN) },
	{ files: ["src/plugin/**", "src/main.ts"], rules: forbid(NODE) },
);
