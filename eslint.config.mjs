import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import imports, { createNodeResolver } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports point down this list only. Folders on one line may not import each other. */
const LAYERS = [
	["main.ts", "index.ts"],
	["plugin", "cli", "library"],
	["node"],
	["health"],
	["archiving/import.ts"],
	["archiving/report", "archiving/failed"],
	["archiving/run"],
	["archiving/write"],
	["archiving/plan", "archiving/causes"],
	["copies", "urls"],
	["vault"],
	["stores"],
	["chain"],
	["providers"],
	["profiles"],
	["pages"],
	["notes"],
	["network"],
	["common"],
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

const NODE = { group: ["node:*"], message: "Only src/node and src/cli may use Node." };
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
		files: ["src/**/*.{ts,mts}"],
		extends: [js.configs.recommended, typescript.configs.strictTypeChecked],
		plugins: { layers: imports },
		languageOptions: { parserOptions: { project: ["tsconfig.node.json", "tsconfig.plugin.json"] } },
		settings: {
			"import-x/resolver-next": [createNodeResolver({ extensions: [".ts", ".mts"] })],
			"import-x/extensions": [".ts", ".mts"],
			"import-x/parsers": { "@typescript-eslint/parser": [".ts", ".mts"] },
		},
		rules: {
			"no-restricted-syntax": [
				"error",
				{
					selector: "NewExpression[callee.name=/Error$/]:not(:function *, ClassBody *)",
					message:
						"An error made while the bundle loads has V8 compile it a second time, for the stack trace.",
				},
			],
			"layers/no-cycle": ["error", { ignoreExternal: true }],
			"layers/no-restricted-paths": ["error", { zones: upwardImports }],
			"@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
			"@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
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
	{ files: ["src/cli/**", "src/node/**"], rules: forbid(OBSIDIAN) },
	{
		files: ["src/{plugin,cli,library}/**", "src/main.ts"],
		rules: {
			"no-restricted-properties": [
				"error",
				{ property: "stores", message: "Call a use case in place of reaching into a store." },
			],
		},
	},
	{ files: ["src/plugin/**", "src/main.ts"], rules: forbid(NODE) },
);
