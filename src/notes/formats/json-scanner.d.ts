/** The package's entry would also bundle its formatter, which builds its tables as it loads. */
declare module "jsonc-parser/lib/esm/impl/scanner.js" {
	export { createScanner } from "jsonc-parser";
}
