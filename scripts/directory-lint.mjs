// The lint check of Obsidian's community directory: its recommended rules, with none turned off,
// over every file that its scanner reads.
import { defineConfig, globalIgnores } from "eslint/config";
import obsidian from "eslint-plugin-obsidianmd";

/** The entries of the scanner's fixed ignore list that occur in this repository. */
const NOT_SCANNED = ["dist", "docs", "scripts", "test", "**/*.mjs", "**/*.mts"];
/** The scanner reads the repository, which does not hold what a build leaves behind. */
const NOT_COMMITTED = ["main.js", ".cache"];

export default defineConfig(
	globalIgnores([...NOT_SCANNED, ...NOT_COMMITTED]),
	obsidian.configs.recommended,
	{ files: ["**/*.ts"], languageOptions: { parserOptions: { projectService: true } } },
);
